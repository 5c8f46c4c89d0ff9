using System.CommandLine;
using Mapr.Experiments.Games;
using Mapr.Host.Flags;
using Mapr.Host.Running;
using Mapr.Reports;

namespace Mapr.Host.Commands;

internal sealed class GameCommand : MaprCommand
{
    private readonly ScenarioFlags scenarioFlags;
    private readonly OutputFlags outputFlags;
    private readonly Option<string[]> plays;
    private readonly Option<string?> runs;
    private readonly Option<string?> report;

    public GameCommand()
        : base("game", "Find the shares of strategies at which nobody gains by switching.")
    {
        plays = this.Flag<string[]>(
            "play", "Puts a strategy on the menu, beside sincere. May be repeated.", "KIND[:KEY=VALUE,...]");
        scenarioFlags = new ScenarioFlags(this, "MARKET", "replications").WithoutActors();
        outputFlags = new OutputFlags(this);
        runs = this.Flag("runs", "N", "Sample about this many auctions. [default: exact, or by the market's size]");
        report = this.Flag("report", "FILE.html", "Also write a report with charts.");
    }

    public override int Execute(ParseResult parsed, Job job)
    {
        var game = new Game(scenarioFlags.Read(parsed).Build(), parsed.GetValue(plays) ?? [])
        {
            Strategies = job.Strategies,
            Runs = parsed.Read(runs).Whole(1, 10_000_000),
        };
        var destination = outputFlags.Open(parsed, job);
        var page = parsed.GetValue(report) is { } path ? new Destination(job, OutputFormat.Table, path) : null;
        var result = new GameReport(game.Solve(job, job.Cancellation));
        page?.WriteText((text, _) => text.Write(result.ToHtml()));
        destination.Write(result);
        return ExitCode.Done;
    }
}
