using Mapr.Core.Measures;
using Mapr.Experiments.Runs;

namespace Mapr.Experiments.Statistics;

/// <summary>How one cell's series go over time, and how long their buyers wait, across its replications.</summary>
internal sealed class LaunchPaths
{
    private const int FewestToJudge = 8;

    private readonly Dictionary<string, (Sample[] Path, Sample Late, Sample Drift)> samples = [];
    private readonly List<Sample> byWait = [];
    private readonly List<Sample> servedWithin = [];
    private readonly MeasureRanges ranges;
    private readonly int count;

    public LaunchPaths(int count, int mostPoints, CellMarket market)
    {
        (this.count, ranges) = (count, market.Ranges[Treatment.Auction]);
        int points = Math.Min(count, mostPoints);
        Launches = [.. Enumerable.Range(0, points)
            .Select(point => 1 + (point * (count - 1) / Math.Max(1, points - 1)))];
    }

    /// <summary>Those that are followed: all of a short series.</summary>
    public IReadOnlyList<int> Launches { get; }

    public IEnumerable<string> Measures => samples.Keys;

    /// <summary>The share of all who came who entered 1, 2, 3 and so on launches, as far as anyone did.</summary>
    public IReadOnlyList<SampleMean> SharesByWait =>
        [.. byWait.Take(byWait.FindLastIndex(sample => sample.Mean > 0) + 1).Select(ShareIn)];

    /// <summary>The share who were served within 1, 2, 3 and so on launches.</summary>
    public IReadOnlyList<SampleMean> ServedWithin => [.. servedWithin.Select(ShareIn)];

    public void Add(RunResult run)
    {
        int quarter = Math.Max(1, count / 4);
        foreach (var (measure, figures) in (run.Launches ?? []).Where(column => column.Value.Length == count))
        {
            if (!samples.TryGetValue(measure, out var sample))
            {
                samples[measure] = sample = ([.. Launches.Select(_ => new Sample())], new(), new());
            }

            foreach (var (launch, point) in Launches.Zip(sample.Path))
            {
                Add(point, figures[launch - 1]);
            }

            double? late = figures[^quarter..].Average();
            Add(sample.Late, late);
            Add(sample.Drift, late, count < FewestToJudge ? null : figures[^(2 * quarter)..^quarter].Average());
        }

        AddCurve(byWait, run.Waits?.Shares ?? []);
        AddCurve(servedWithin, run.Waits?.ServedWithin ?? []);
    }

    public SampleMean?[] PathOf(string measure) => samples.TryGetValue(measure, out var sample)
        ? [.. sample.Path.Select(point => MeanOf(point, ranges.Of(measure)))]
        : new SampleMean?[Launches.Count];

    /// <summary>Its mean over the last quarter of the launches.</summary>
    public SampleMean? Late(string measure) =>
        samples.TryGetValue(measure, out var sample) ? MeanOf(sample.Late, ranges.Of(measure)) : null;

    /// <summary>That, less its mean over the quarter before; null for a series too short to tell.</summary>
    public SampleMean? Drift(string measure) =>
        samples.TryGetValue(measure, out var sample) ? MeanOf(sample.Drift, ranges.OfChangeIn(measure)) : null;

    private static SampleMean ShareIn(Sample sample) => sample.ToMean(new(0, 1));

    // These are shown as levels, with no claim about what a rarer draw could do.
    private static SampleMean? MeanOf(Sample sample, MeasureRange range) =>
        sample.Count > 0 ? sample.ToMean(range, trustsEqualFigures: true) : null;

    private static void AddCurve(List<Sample> curve, double[] figures)
    {
        curve.AddRange(figures.Skip(curve.Count).Select(_ => new Sample()).ToList());
        foreach (var (point, figure) in curve.Zip(figures))
        {
            point.Add(figure);
        }
    }

    private static void Add(Sample sample, double? figure, double? less = 0)
    {
        if ((figure, less) is ({ } known, { } other))
        {
            sample.Add(known, other);
        }
    }
}
