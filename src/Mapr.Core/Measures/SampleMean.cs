using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Mapr.Core.Measures;

/// <summary>
/// A mean with Student's 95% interval, cut off where the measure can go no further. Taken over differences within
/// pairs, it is the paired one.
/// </summary>
/// <param name="Count">The number of samples.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Margin">How far the interval reaches; 0 when the figure is certain, and null when it has none.</param>
public readonly record struct SampleMean(long Count, double Mean, double? Margin)
{
    private const double Tail = 0.025;

    /// <summary>The lower end of the interval.</summary>
    public double? Low => Ends is var (low, _) ? low : Mean - Margin;

    /// <summary>The upper end of the interval.</summary>
    public double? High => Ends is var (_, high) ? high : Mean + Margin;

    /// <summary>Whether the interval leaves out zero.</summary>
    public bool IsClear => Low > 0 || High < 0;

    /// <summary>
    /// Whether the samples were all equal though they need not have been. The interval then allows for an outcome, as
    /// extreme as can be, that is too rare to have come up.
    /// </summary>
    public bool IsUnvaried { get; private init; }

    /// <summary>Whether the interval is the mean plus or minus the margin.</summary>
    internal bool IsSymmetric => Ends is null;

    private (double? Low, double? High)? Ends { get; init; }

    /// <param name="samples">At least one.</param>
    /// <param name="range">What a sample might have been; null if equal samples are to be believed.</param>
    /// <param name="size">The size of the figures that the samples were worked out from, if that is larger.</param>
    internal static SampleMean Of(RunningStatistics samples, MeasureRange? range = null, double size = 0)
    {
        var (count, least, most) = (samples.Count, samples.Minimum, samples.Maximum);
        var noise = new RoundingNoise(Math.Max(size, Math.Max(-least, most)));
        if (count < 2 || !noise.Hides(least, most))
        {
            double? margin = count < 2 ? null
                : StudentT.InvCDF(0, 1, count - 1, 1 - Tail) * samples.StandardDeviation / Math.Sqrt(count);
            return new SampleMean(count, samples.Mean, margin).Within(range);
        }

        double mean = noise.Remove(samples.Mean);
        if (range is not { } known || (noise.Hides(known.Least, known.Most) && !known.IsMostTypical))
        {
            return new(count, mean, 0);
        }

        // The greatest chance that goes unseen in this many samples one time in forty.
        double unseen = 1 - Math.Pow(Tail, 1.0 / count);
        double? Toward(double end) =>
            !double.IsFinite(end) ? null : noise.Hides(end, mean) ? mean : mean + (unseen * (end - mean));
        return Between(count, mean, Toward(Math.Min(known.Least, mean)), Toward(Math.Max(known.Most, mean))) with
        {
            IsUnvaried = true,
        };
    }

    /// <summary>
    /// Widens the interval to hold Clopper and Pearson's, for samples that took two values and one of them seldom.
    /// Student's interval is then too short on the side of the rare value.
    /// </summary>
    internal SampleMean AllowingForRare(double usual, double rare, long times, MeasureRange? range)
    {
        double end = usual + (Beta.InvCDF(times + 1, Count - times, 1 - Tail) * (rare - usual));
        return Between(Count, Mean, Math.Min(Low!.Value, end), Math.Max(High!.Value, end)).Within(range);
    }

    /// <summary>Scales it by a factor that is above 0.</summary>
    internal SampleMean Times(double factor) => this with
    {
        Mean = Mean * factor,
        Margin = Margin * factor,
        Ends = Ends is var (low, high) ? (low * factor, high * factor) : null,
    };

    private static SampleMean Between(long count, double mean, double? low, double? high) =>
        new(count, mean, (low, high) is ({ } from, { } to) ? Math.Max(mean - from, to - mean) : null)
        {
            Ends = (low, high),
        };

    private SampleMean Within(MeasureRange? range)
    {
        if (range is not { } known || (Low, High) is not ({ } low, { } high))
        {
            return this;
        }

        double from = known.IsLeastTypical ? low : Math.Max(low, Math.Min(known.Least, Mean));
        double to = known.IsMostTypical ? high : Math.Min(high, Math.Max(known.Most, Mean));
        return (from, to) == (low, high) ? this : this with { Ends = (from, to) };
    }
}
