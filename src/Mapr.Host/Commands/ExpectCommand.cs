using System.CommandLine;
using Mapr.Core.Analysis;
using Mapr.Host.Flags;
using Mapr.Host.Running;
using Mapr.Reports;

namespace Mapr.Host.Commands;

internal sealed class ExpectCommand : MaprCommand
{
    private readonly AnalysisFlags analysisFlags;
    private readonly Option<string?> runs;
    private readonly Option<string?> budget;
    private readonly Option<string?> table;
    private readonly Option<string[]> buyers;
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
        buyers = this.Flag<string[]>("buyer", "Show only this buyer, with her chance of each item. May be repeated.",
            "NAME");
        tree = this.Flag<bool>("tree", "Print the lottery tree or every queue, or the start of a long list.");
        table = this.Flag(
            "table", "buyers|items|chances|groups|traits", "Which table CSV output gives. [default: buyers]");
        all = this.Flag<bool>("all", "Show every row of a large market.");
    }

    public override int Execute(ParseResult parsed, Job job)
    {
        int? sampleSize = parsed.Read(runs).Whole(1, 1_000_000_000);
        int? mostStates = parsed.Read(budget).Whole(1, 100_000_000);
        var csvTable = parsed.Read(table).Choice<ExpectationTable>() ?? ExpectationTable.Buyers;
        var (setup, destination) = analysisFlags.Open(parsed, job);
        int[] chosen = [.. parsed.ReadAll(buyers).Elements.Select(name => name.BuyerOf(setup.Profile.Market)!.Value)
            .Distinct()];
        var expectation = Expectation.Of(setup.Profile, setup.Settings, sampleSize, mostStates, job, job.Cancellation);
        destination.Write(new ExpectationReport(setup, expectation)
        {
            Cancellation = job.Cancellation,
            ShowsEveryRow = parsed.GetValue(all),
            ShowsTree = parsed.GetValue(tree),
            ChosenBuyers = chosen,
            Table = csvTable,
        });
        destination.NoteUnused(
            parsed, OutputFormat.Csv, csvTable is ExpectationTable.Buyers or ExpectationTable.Chances ? [tree]
                : [tree, buyers]);
        destination.NoteUnused(parsed, OutputFormat.Json, tree, table);
        destination.NoteUnused(parsed, OutputFormat.Table, table);
        return ExitCode.Done;
    }
}
