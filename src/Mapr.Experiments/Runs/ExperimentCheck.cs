using Mapr.Core;
using Mapr.Core.Markets;
using Mapr.Core.Measures;
using Mapr.Experiments.Auctions;
using Mapr.Experiments.Sweeps;

namespace Mapr.Experiments.Runs;

/// <summary>
/// Sets up one run of every cell without running it, so that a mistake in the last cell is reported before the first
/// is run, and learns on the way how much memory a run needs.
/// </summary>
internal sealed class ExperimentCheck
{
    public ExperimentCheck(Experiment experiment, ulong seed, RunMeasurer measurer, IProgress<ProgressReport>? progress)
    {
        HashSet<string> manyValued = [];
        var notes = new NotesOnce(progress);
        foreach (var cell in experiment.Cells)
        {
            var scenario = cell.Scenario;
            progress.Show("Checking the scenario");
            bool isSeries = scenario.Launches is not null;
            var context = measurer.ContextOf(scenario, experiment.SeedOf(0, seed)) with { IsSeries = isSeries };
            context.Cancellation.ThrowIfCancellationRequested();
            var market = new AuctionSetup(scenario, context, notes).Profile.Market;
            Markets.Add(new CellMarket(market, scenario, KnowledgeOf(cell, market)));
            BytesPerRun = Math.Max(BytesPerRun, RunMemory.Of(scenario, market));
            manyValued.UnionWith(scenario.Breakdown.Traits.Prepend(BuyerTrait.Group)
                .Where(trait => market.FindTrait(trait)?.OfType<string>().Distinct().Count() > Breakdown.MostValues));
        }

        foreach (string warning in new MarketStatement(experiment, Markets).OnUnequalReserves)
        {
            progress.Note(warning);
        }

        foreach (string trait in manyValued)
        {
            progress.Note(trait == BuyerTrait.Group
                ? $"Only the {Breakdown.MostValues} largest groups are measured."
                : $"Only the {Breakdown.MostValues} commonest values of {trait} are measured. Put them into bands.");
        }
    }

    /// <summary>For each cell, that of its first run.</summary>
    public List<CellMarket> Markets { get; } = [];

    /// <summary>An estimate for the largest cell.</summary>
    public long BytesPerRun { get; } = 1;

    /// <summary>How many runs may go side by side. One always may.</summary>
    public int RunsWithin(long bytes, int most) => (int)Math.Clamp(bytes / BytesPerRun, 1, most);

    // The newcomers to a generated series are generated too, whatever the seed of its first market.
    private static MarketKnowledge KnowledgeOf(Cell cell, Market market) =>
        cell.HasOneMarket && cell.Scenario is not { Launches: not null, Recipe: not null }
            ? MarketKnowledge.Whole
        : market.Origin is not null && cell.Scenario.Policy.FloorScale == 1 && market.Items.All(item => item.Units > 0)
            ? MarketKnowledge.FirstChoices
        : MarketKnowledge.Size;

    /// <summary>Passes on the first few different notes, since many cells may have the same to say.</summary>
    private sealed class NotesOnce(IProgress<ProgressReport>? progress) : IProgress<ProgressReport>
    {
        private const int MostNotes = 5;

        private readonly HashSet<string> told = [];

        public void Report(ProgressReport value)
        {
            if (value.IsNote && told.Add(value.Text) && told.Count <= MostNotes + 1)
            {
                progress.Note(told.Count > MostNotes ? "Further settings have notes like these." : value.Text);
            }
        }
    }
}
