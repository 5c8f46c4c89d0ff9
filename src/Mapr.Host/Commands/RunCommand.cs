using System.CommandLine;
using System.Text;
using Mapr.Core;
using Mapr.Experiments;
using Mapr.Experiments.Auctions;
using Mapr.Experiments.Scenarios;
using Mapr.Files.Output;
using Mapr.Files.Results;
using Mapr.Host.Flags;
using Mapr.Host.Running;
using Mapr.Reports;

namespace Mapr.Host.Commands;

internal class RunCommand : MaprCommand
{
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
        : this("run", "Run one auction and check that it ends in an equilibrium.")
    {
    }

    protected RunCommand(string name, string description)
        : base(name, description)
    {
        scenarioFlags = new ScenarioFlags(this, "MARKET", "replications");
        engineFlags = new EngineFlags(this);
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
        var scenario = scenarioFlags.Read(parsed).Build();
        var csvTable = parsed.Read(table).Choice<OutcomeTable>() ?? OutcomeTable.Buyers;
        var destination = outputFlags.Open(parsed, job);
        var page = parsed.GetValue(report) is { } path ? job.Own(new OutputFile(path, job.Cancellation)) : null;
        var (actors, cluster) = engineFlags.Open(parsed, job);
        if (scenario.Engine == Engine.Actors)
        {
            actors.WarmUp();
        }
        else if (cluster is not null)
        {
            throw new InvalidInputException(
                "The direct engine runs an auction in one process. Leave out --cluster, or give `--engine actors`.");
        }

        var simulator = new Simulator { Actors = actors, Strategies = job.Strategies };
        var setup = simulator.SetUp(scenario, defaultSeed: null, job, job.Cancellation);
        int? explained = parsed.Read(explain).BuyerOf(setup.Profile.Market);
        if (scenario.Seed is null && destination.Format != OutputFormat.Table)
        {
            job.Tell($"Drew seed {setup.Settings.Seed}; `--seed {setup.Settings.Seed}` repeats this run.");
        }

        var log = parsed.GetValue(trace) ? RoundLog.Ticks : page is null && explained is null ? RoundLog.None
            : RoundLog.Steps;
        var player = FindPlayer(parsed, job, setup, destination);
        var outcome = player?.Play(simulator, log, job.Cancellation)
            ?? simulator.Run(setup, log, job, job.Cancellation);
        var result = new AuctionReport(outcome)
        {
            ShowsTrace = parsed.GetValue(trace),
            Explained = explained,
            ShowsEveryRow = parsed.GetValue(all),
            ShowsTime = parsed.GetValue(timing),
            Table = csvTable,
        };
        if (page is not null)
        {
            job.Report(new("Drawing the report"));
            page.Stream.Write(Encoding.UTF8.GetBytes(result.ToHtml()));
            page.Commit();
        }

        destination.Write(result);
        player?.WriteVerdict(outcome.Outcome, job.Cancellation);
        if (destination.Format == OutputFormat.Csv && csvTable == OutcomeTable.Lotteries
            && setup.Settings.Mechanism is { CallsLotteries: false } mechanism)
        {
            job.Tell(mechanism.DrawsQueue
                ? $"The {mechanism} mechanism draws one queue and no lotteries; `--table buyers` has each place."
                : $"The {mechanism} mechanism keeps no list of lotteries; `--table buyers` has who got what.");
        }

        destination.NoteUnused(parsed, OutputFormat.Csv, trace, explain, timing);
        destination.NoteUnused(parsed, OutputFormat.Json, table);
        destination.NoteUnused(parsed, OutputFormat.Table, table);
        return ExitCode.Done;
    }

    /// <summary>The person who answers for one of the buyers, if there is one.</summary>
    protected virtual Player? FindPlayer(ParseResult parsed, Job job, AuctionSetup setup, Destination result) => null;
}
