using Mapr.Core.Measures;
using MathNet.Numerics.Statistics;

namespace Mapr.Experiments.Statistics;

/// <summary>How one cell's series go over time, across its replications.</summary>
internal sealed class LaunchPaths
{
    private const int FewestToJudge = 8;

    private readonly Dictionary<string, (RunningStatistics[] Path, RunningStatistics Late,
        RunningStatistics Drift)> samples = [];
    private readonly int count;

    public LaunchPaths(int count, int mostPoints)
    {
        this.count = count;
        int points = Math.Min(count, mostPoints);
        Launches = [.. Enumerable.Range(0, points)
            .Select(point => 1 + (point * (count - 1) / Math.Max(1, points - 1)))];
    }

    /// <summary>Those that are followed: all of a short series.</summary>
    public IReadOnlyList<int> Launches { get; }

    public IEnumerable<string> Measures => samples.Keys;

    public void Add(IReadOnlyDictionary<string, double?[]> launches)
    {
        int quarter = Math.Max(1, count / 4);
        foreach (var (measure, figures) in launches.Where(column => column.Value.Length == count))
        {
            if (!samples.TryGetValue(measure, out var sample))
            {
                samples[measure] = sample = ([.. Launches.Select(_ => new RunningStatistics())], new(), new());
            }

            foreach (var (launch, statistics) in Launches.Zip(sample.Path))
            {
                Push(statistics, figures[launch - 1]);
            }

            double? late = figures[^quarter..].Average();
            Push(sample.Late, late);
            Push(sample.Drift, count < FewestToJudge ? null : late - figures[^(2 * quarter)..^quarter].Average());
        }
    }

    public SampleMean?[] PathOf(string measure) =>
        samples.TryGetValue(measure, out var sample) ? [.. sample.Path.Select(MeanOf)]
            : new SampleMean?[Launches.Count];

    /// <summary>Its mean over the last quarter of the launches.</summary>
    public SampleMean? Late(string measure) =>
        samples.TryGetValue(measure, out var sample) ? MeanOf(sample.Late) : null;

    /// <summary>That, less its mean over the quarter before; null for a series too short to tell.</summary>
    public SampleMean? Drift(string measure) =>
        samples.TryGetValue(measure, out var sample) ? MeanOf(sample.Drift) : null;

    private static SampleMean? MeanOf(RunningStatistics sample) => sample.Count > 0 ? SampleMean.Of(sample) : null;

    private static void Push(RunningStatistics sample, double? figure)
    {
        if (figure is { } known)
        {
            sample.Push(known);
        }
    }
}
