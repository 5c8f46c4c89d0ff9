using System.CommandLine;
using System.Diagnostics;
using System.Text;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Strategies;
using Mapr.Host.Output;
using Mapr.Host.Reports;
using Mapr.Host.Results;
using Mapr.Host.Running;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Commands;

internal sealed class RunCommand : MaprCommand
{
    // A trace this short is shown tick by tick, as in the paper, and a longer one in long steps.
    private const int MostRoundsTracedByTick = 60;

    private readonly ScenarioFlags scenarioFlags;
    private readonly EngineFlags engineFlags;
    private readonly OutputFlags outputFlags;
    private readonly Option<string?> table;
    private readonly Option<string?> explain;
    private readonly Option<string?> report;
    private readonly Option<bool> all;
    private readonly Option<bool> trace;
    private readonly Option<bool> timing;

    public RunCommand()
        : base("run", "Run one auction and check that it ends in an equilibrium.")
    {
        scenarioFlags = new ScenarioFlags(this);
        engineFlags = new EngineFlags(this, scenarioFlags);
        outputFlags = new OutputFlags(this);
        table = this.Flag("table", "buyers|items|lotteries", "Which table CSV output gives. [default: buyers]");
        all = this.Flag<bool>("all", "Show every row of a large market instead of a summary.");
        trace = this.Flag<bool>(
            "trace",
            "Show each round: prices, the over-demanded set, demands, rationing and lotteries.");
        explain = this.Flag("explain", "BUYER", "Say why this buyer got what she got.");
        report = this.Flag("report", "FILE.html", "Also write a report with charts, which works offline.");
        timing = this.Flag<bool>("timing", "Report the seconds that the auction took.");
    }

    public override int Execute(ParseResult parsed, Job job)
    {
        var scenario = scenarioFlags.Read(parsed);
        var csvTable = parsed.Read(table).Choice<OutcomeTable>() ?? OutcomeTable.Buyers;
        var destination = outputFlags.Open(parsed, job);
        var reportFile = parsed.GetValue(report) is { } path ? job.Own(new OutputFile(path)) : null;
        var auctioneer = engineFlags.Open(parsed, job);
        auctioneer.WarmUp(scenario.Engine);

        job.Status.Show("Reading the market");
        var settings = scenario.SettingsFor(scenario.Seed ?? Scenario.FreshSeed());
        var market = scenario.LoadMarket(settings.Seed);
        int? explained = parsed.GetValue(explain) is { } name
            ? StrategyRules.FindBuyer(market, name, parsed.Read(explain))
            : null;
        var profile = scenario.Strategies.ProfileFor(market, settings, job);
        RoundsForecast.Vet(profile, settings, job);
        if (scenario.Seed is null && destination.Format != OutputFormat.Table)
        {
            job.Tell($"Drew seed {settings.Seed}; `--seed {settings.Seed}` repeats this run.");
        }

        bool traces = parsed.GetValue(trace);
        settings = traces ? ForTrace(profile, settings, job) : settings with { KeepLog = reportFile is not null };
        var clock = Stopwatch.StartNew();
        var outcome = auctioneer.Run(scenario.Engine, profile, settings);
        double? seconds = parsed.GetValue(timing) ? clock.Elapsed.TotalSeconds : null;

        job.Status.Show("Checking the outcome");
        var result = new CheckedOutcome(outcome, scenario, seconds);
        if (reportFile is not null)
        {
            job.Status.Show("Drawing the report");
            reportFile.Stream.Write(Encoding.UTF8.GetBytes(new RunReport(result).ToHtml()));
            job.Cancellation.ThrowIfCancellationRequested();
            reportFile.Commit();
        }

        var extras = new RunExtras(traces, explained, parsed.GetValue(all));
        destination.Write(
            page => new OutcomePage(page, result, extras).Write(),
            json => OutcomeJson.Write(json, result, extras),
            csv => OutcomeCsv.Write(csv, outcome, csvTable));
        if (destination.Format == OutputFormat.Csv && (traces || explained is not null))
        {
            job.Tell("CSV has no place for --trace or --explain; use `--format table` or `--format json` to see them.");
        }

        return ExitCode.Done;
    }

    private static AuctionSettings ForTrace(StrategyProfile profile, AuctionSettings settings, Job job) =>
        settings with
        {
            KeepLog = true,
            RoundByRound =
                !Seller.TakesLongSteps(settings, profile.AllFollowValues)
                || AuctionCost.RoundsByTick(profile, settings.Seed, job.Cancellation) <= MostRoundsTracedByTick,
        };
}
