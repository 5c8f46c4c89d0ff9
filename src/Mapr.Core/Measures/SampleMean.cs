using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Mapr.Core.Measures;

/// <summary>A mean with Student's 95% interval. Taken over differences within pairs, it is the paired one.</summary>
/// <param name="Count">The number of samples.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Margin">Half the width of the interval; null for one sample, which shows no spread.</param>
public readonly record struct SampleMean(long Count, double Mean, double? Margin)
{
    /// <summary>The lower end of the interval.</summary>
    public double? Low => Mean - Margin;

    /// <summary>The upper end of the interval.</summary>
    public double? High => Mean + Margin;

    /// <summary>Whether the interval leaves out zero.</summary>
    public bool IsClear => Math.Abs(Mean) > Margin;

    internal static SampleMean Of(RunningStatistics samples) => new(
        samples.Count,
        samples.Mean,
        samples.Count < 2
            ? null
            : StudentT.InvCDF(0, 1, samples.Count - 1, 0.975) * samples.StandardDeviation / Math.Sqrt(samples.Count));
}
