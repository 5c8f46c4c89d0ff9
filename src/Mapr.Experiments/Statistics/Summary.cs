using Mapr.Core.Measures;
using Mapr.Experiments.Runs;
using Mapr.Experiments.Sweeps;
using MathNet.Numerics.Statistics;

namespace Mapr.Experiments.Statistics;

/// <summary>Every measure and contrast of every cell, estimated over the cell's replications.</summary>
internal sealed class Summary
{
    private readonly Dictionary<(int Cell, string Measure, Contrast Contrast), RunningStatistics> samples = [];

    /// <param name="experiment">The experiment.</param>
    /// <param name="results">In the order of the runs, since a sum of floats depends on its order.</param>
    public Summary(Experiment experiment, IEnumerable<RunResult> results)
    {
        foreach (var run in results)
        {
            int cell = experiment.CellOf(run.Index).Index;
            foreach (string measure in run.Measures[Treatment.Auction].Keys)
            {
                foreach (var contrast in Contrast.All)
                {
                    if (contrast.In(run, measure) is { } figure)
                    {
                        var key = (cell, measure, contrast);
                        (samples.GetValueOrDefault(key) ?? (samples[key] = new())).Push(figure);
                    }
                }
            }
        }

        Measures = [.. Measure.InOrder(samples.Keys.Select(key => key.Measure).Distinct())];
    }

    /// <summary>The measures that any run has.</summary>
    public IReadOnlyList<string> Measures { get; }

    public SampleMean? this[Cell cell, string measure, Contrast contrast] =>
        samples.TryGetValue((cell.Index, measure, contrast), out var found) ? SampleMean.Of(found) : null;
}
