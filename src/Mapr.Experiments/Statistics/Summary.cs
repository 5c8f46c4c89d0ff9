using Mapr.Core.Analysis;
using Mapr.Core.Measures;
using Mapr.Experiments.Runs;
using Mapr.Experiments.Sweeps;

namespace Mapr.Experiments.Statistics;

/// <summary>Every measure and contrast of every cell, estimated over the cell's replications.</summary>
internal sealed class Summary
{
    private const int MostPathPoints = 20_000;

    private readonly Dictionary<(int Cell, string Measure, Contrast Contrast), Sample> samples = [];
    private readonly Dictionary<(int Cell, string Measure), Sample> peopleServed = [];
    private readonly Experiment experiment;
    private readonly IReadOnlyList<string>?[] withoutChance;

    /// <param name="experiment">The experiment.</param>
    /// <param name="markets">One for each cell.</param>
    /// <param name="resultOf">Gives the result of any run.</param>
    public Summary(Experiment experiment, IReadOnlyList<CellMarket> markets, Func<int, RunResult> resultOf)
    {
        (this.experiment, Markets) = (experiment, markets);
        withoutChance = new IReadOnlyList<string>?[experiment.Cells.Count];
        int points = Math.Clamp(MostPathPoints / experiment.Cells.Count, 2, 200);
        Paths = [.. experiment.Cells.Select(cell =>
            cell.Scenario.Launches is { } series ? new LaunchPaths(series.Count, points, markets[cell.Index]) : null)];
        Contrast[] contrasts = [.. Contrast.WithinRuns, .. Contrast.BetweenCells];

        // In the order of the runs, since a sum of floats depends on its order.
        for (int index = 0; index < experiment.RunCount; index++)
        {
            var (run, cell) = (resultOf(index), experiment.CellOf(index));
            int cellsAway = experiment.ReferenceOf(cell).Index - cell.Index;
            var reference = cellsAway == 0 ? null : resultOf(index + (cellsAway * experiment.Replications));
            withoutChance[cell.Index] ??= run.WithoutChance;
            Paths[cell.Index]?.Add(run);
            CountPeople(cell, run);
            foreach (string measure in run.Measures[Treatment.Auction].Keys)
            {
                foreach (var contrast in contrasts)
                {
                    if (contrast.In(run, reference, measure) is ({ } figure, { } less))
                    {
                        var key = (cell.Index, measure, contrast);
                        (samples.GetValueOrDefault(key) ?? (samples[key] = new())).Add(figure, less);
                    }
                }
            }
        }

        SmallestManipulable = ManipulableRun.Smallest(experiment, markets, resultOf);
        Measures = [.. Measure.InOrder(samples.Keys.Select(key => key.Measure).Distinct())];
    }

    /// <summary>The measures that any run has.</summary>
    public IReadOnlyList<string> Measures { get; }

    /// <summary>Null unless a probe of every buyer found someone who can gain.</summary>
    public ManipulableRun? SmallestManipulable { get; }

    public IReadOnlyList<CellMarket> Markets { get; }

    /// <summary>For each cell; null where it has no launches.</summary>
    public IReadOnlyList<LaunchPaths?> Paths { get; }

    public SampleMean? this[Cell cell, string measure, Contrast contrast] =>
        samples.TryGetValue((cell.Index, measure, contrast), out var found)
            ? found.ToMean(RangeOf(cell, measure, contrast), IsWork(measure) || IsCertain(cell, measure, contrast))
            : null;

    public bool IsReference(Cell cell) => experiment.ReferenceOf(cell) == cell;

    /// <summary>The mean number of people that a share served stands for; null if that is not known.</summary>
    public double? PeopleServed(Cell cell, string measure) =>
        peopleServed.GetValueOrDefault((cell.Index, measure))?.Mean;

    private static bool IsWork(string measure) => MeasureCatalog.QuantityOf(measure) == Quantity.Work;

    private void CountPeople(Cell cell, RunResult run)
    {
        var known = cell.HasOneMarket && run.Launches is null ? Markets[cell.Index].Headcounts
            : new Dictionary<string, long>();
        foreach (var (measure, people) in run.Headcounts ?? known)
        {
            if (run.Figure(Treatment.Auction, measure) is { } share)
            {
                var key = (cell.Index, measure);
                (peopleServed.GetValueOrDefault(key) ?? (peopleServed[key] = new())).Add(Math.Round(share * people));
            }
        }
    }

    private MeasureRange RangeOf(Cell cell, string measure, Contrast contrast)
    {
        MeasureRange In(Cell side, string treatment) =>
            IsCertain(side, measure, treatment)
            && samples[(side.Index, measure, new(treatment))] is { IsConstant: true } only
                ? new(only.Mean, only.Mean)
            : experiment.CustomMeasures.FirstOrDefault(custom => custom.Name == measure) is { } own
                ? new(own.Least, own.Most)
            : Markets[side.Index].Ranges[treatment].Of(measure);
        return contrast.Versus switch
        {
            null => In(cell, contrast.Of),
            Contrast.Reference => In(cell, contrast.Of) - In(experiment.ReferenceOf(cell), contrast.Of),
            var treatment => In(cell, contrast.Of) - In(cell, treatment),
        };
    }

    /// <summary>Whether every seed must give the same figure.</summary>
    private bool IsCertain(Cell cell, string measure, Contrast contrast)
    {
        var (scenario, reference) = (cell.Scenario, experiment.ReferenceOf(cell));
        bool hasOneSide = contrast == Contrast.Strategies ? scenario.Strategies.Rules.All(rule => rule.Share == 0)
            : contrast == Contrast.Caps ? !Markets[cell.Index].HasCaps
                && scenario.Settings.Mechanism.IsFreeMarketWithoutCaps
            : contrast == Contrast.Prices ? scenario.Settings.Mechanism.IsBallotAtFloors
            : contrast is { Of: Treatment.Sincere, Versus: Contrast.Reference } && !IsAboutStrategies(measure)
                && cell.Levels.Except(reference.Levels).All(level => level.IsOfStrategies);
        return hasOneSide || (IsCertain(cell, measure, contrast.Of) && contrast.Versus switch
        {
            null => true,
            Contrast.Reference => IsCertain(reference, measure, contrast.Of),
            var treatment => IsCertain(cell, measure, treatment),
        });
    }

    private static bool IsAboutStrategies(string measure) =>
        Measure.IsAbout(measure, Measure.ProfitOfStrategy, Measure.ServedOfStrategy, Measure.SellerAndShills);

    private bool IsCertain(Cell cell, string measure, string treatment) => cell.HasOneMarket
        && withoutChance[cell.Index] is { } undrawn
        && undrawn.Contains(Probe.Measures.Contains(measure) ? measure : treatment)
        && (!Measure.IsAbout(measure, Measure.IncentiveOfStrategy) || undrawn.Contains(measure))
        && !(cell.Scenario.Strategies.DependOnSeed && (treatment == Treatment.Auction || IsAboutStrategies(measure)));
}
