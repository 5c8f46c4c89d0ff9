using System.CommandLine;
using Mapr.Core.Analysis;
using Mapr.Host.Output;
using Mapr.Host.Results;
using Mapr.Host.Running;

namespace Mapr.Host.Commands;

internal sealed class ExpectCommand : MaprCommand
{
    private readonly AnalysisFlags analysisFlags;
    private readonly Option<string?> runs;
    private readonly Option<string?> budget;
    private readonly Option<string?> table;
    private readonly Option<bool> tree;
    private readonly Option<bool> all;

    public ExpectCommand()
        : base(
            "expect",
            "Expected profits, prices and each buyer's chances: exact, or sampled when the lottery tree is too large.")
    {
        analysisFlags = new AnalysisFlags(this);
        runs = this.Flag("runs", "N", "Sample this many auctions instead of working through the tree.");
        budget = this.Flag(
            "budget",
            "STATES",
            "The largest tree to work through. [default: 500000, and less for a large market]");
        tree = this.Flag<bool>("tree", "Print the lottery tree, or the start of a large one.");
        table = this.Flag("table", "buyers|items|chances", "Which table CSV output gives. [default: buyers]");
        all = this.Flag<bool>("all", "Show every row of a large market.");
    }

    public override int Execute(ParseResult parsed, Job job)
    {
        int? sampleSize = parsed.Read(runs).Whole(1, 1_000_000_000),
            mostStates = parsed.Read(budget).Whole(1, 100_000_000);
        string? csvTable = parsed.Read(table).OneOf("buyers", "items", "chances");
        var (profile, settings, destination) = analysisFlags.Open(parsed, job);

        job.Status.Show("Working through the lottery tree");
        mostStates ??= Expectation.DefaultStates(profile, settings);
        var expectation = sampleSize is null
            ? Expectation.Exact(profile, settings, mostStates, job.Cancellation)
            : null;
        if (expectation is null)
        {
            int count = sampleSize ?? Expectation.DefaultRuns(profile, settings);
            if (sampleSize is null)
            {
                job.Tell(
                    $"The lottery tree has more than {Words.Count(mostStates.Value, "state")}, so {count:N0} auctions "
                        + "are sampled instead. "
                        + "`--runs` and `--budget` change that.");
            }

            var effort = new Effort();
            job.Status.ShowBar("Sampling", () => effort.ShareDone);
            expectation = Expectation.Sample(profile, settings, count, effort, job.Cancellation);
        }

        var view = new ExpectationView(expectation, profile, settings);
        destination.Write(
            page =>
            {
                view.WriteTo(page, parsed.GetValue(all));
                if (parsed.GetValue(tree))
                {
                    TreeView.WriteTo(page, new LotteryTree(profile, settings, job.Cancellation), profile.Market);
                }
            },
            view.WriteTo,
            csv => view.WriteTo(csv, csvTable));
        return ExitCode.Done;
    }
}
