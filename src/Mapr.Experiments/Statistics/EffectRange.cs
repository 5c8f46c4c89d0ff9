using Mapr.Core.Measures;
using Mapr.Experiments.Sweeps;

namespace Mapr.Experiments.Statistics;

/// <summary>One measure of one policy, estimated under each of the assumptions that gave a figure for it.</summary>
internal sealed class EffectRange
{
    private EffectRange(IReadOnlyList<(Cell Cell, SampleMean Estimate)> estimates, bool isComplete)
    {
        Estimates = estimates;
        Verdict = estimates.Any(one => one.Estimate.Low > 0) && estimates.Any(one => one.Estimate.High < 0)
                ? Verdict.Mixed
            : !isComplete ? Verdict.Unclear
            : estimates.All(one => one.Estimate.Low > 0) ? Verdict.Rises
            : estimates.All(one => one.Estimate.High < 0) ? Verdict.Falls
            : estimates.All(one => one.Estimate is { Mean: 0, Margin: 0 }) ? Verdict.Same
            : Verdict.Unclear;
    }

    /// <summary>Never empty.</summary>
    public IReadOnlyList<(Cell Cell, SampleMean Estimate)> Estimates { get; }

    public SampleMean Least => Estimates.MinBy(one => one.Estimate.Mean).Estimate;

    public SampleMean Most => Estimates.MaxBy(one => one.Estimate.Mean).Estimate;

    public Verdict Verdict { get; }

    /// <param name="summary">The experiment's estimates.</param>
    /// <param name="policy">Cells that differ only in their assumptions.</param>
    /// <param name="measure">Its name.</param>
    /// <param name="contrast">What is estimated.</param>
    /// <returns>Null when none of the cells has such an estimate.</returns>
    public static EffectRange? Of(Summary summary, IReadOnlyList<Cell> policy, string measure, Contrast contrast)
    {
        (Cell, SampleMean)[] estimates =
        [
            .. from cell in policy
               let estimate = summary[cell, measure, contrast]
               where estimate is not null
               select (cell, estimate.Value),
        ];
        return estimates is [] ? null : new(estimates, estimates.Length == policy.Count);
    }
}
