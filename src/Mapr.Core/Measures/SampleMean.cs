using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Mapr.Core.Measures;

/// <summary>A mean with Student's 95% interval. Taken over differences within pairs, it is the paired one.</summary>
/// <param name="Count">The number of samples.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Margin">How far the interval reaches; 0 when the figure is certain, and null for one sample.</param>
public readonly record struct SampleMean(long Count, double Mean, double? Margin)
{
    /// <summary>The lower end of the interval.</summary>
    public double? Low => Range is var (least, _) ? Mean + (Unseen * (least - Mean)) : Mean - Margin;

    /// <summary>The upper end of the interval.</summary>
    public double? High => Range is var (_, most) ? Mean + (Unseen * (most - Mean)) : Mean + Margin;

    /// <summary>Whether the interval leaves out zero.</summary>
    public bool IsClear => Low > 0 || High < 0;

    /// <summary>
    /// Whether the samples were all equal though they need not have been. The interval then allows for an outcome, as
    /// extreme as can be, that is too rare to have come up.
    /// </summary>
    public bool IsUnvaried => Range is not null;

    private (double Least, double Most)? Range { get; init; }

    // The greatest chance that goes unseen in this many samples one time in forty.
    private double Unseen => 1 - Math.Pow(0.025, 1.0 / Count);

    /// <param name="samples">At least one.</param>
    /// <param name="range">What a sample might have been; null if equal samples are to be believed.</param>
    internal static SampleMean Of(RunningStatistics samples, (double Least, double Most)? range = null)
    {
        var (count, mean) = (samples.Count, samples.Mean);
        if (count > 1 && samples.Minimum == samples.Maximum && range is var (least, most) && least < most)
        {
            var unvaried = new SampleMean(count, mean, null) { Range = (Math.Min(least, mean), Math.Max(most, mean)) };
            return unvaried with { Margin = unvaried.Unseen * Math.Max(most - mean, mean - least) };
        }

        return new(count, mean, count < 2 ? null
            : StudentT.InvCDF(0, 1, count - 1, 0.975) * samples.StandardDeviation / Math.Sqrt(count));
    }

    internal SampleMean Times(double factor) => new(Count, Mean * factor, Margin * factor)
    {
        Range = Range is var (least, most) ? (least * factor, most * factor) : null,
    };
}
