using MathNet.Numerics.Statistics;

namespace Mapr.Core.Measures;

/// <summary>The figures that one measure took over some runs, summed up as they come.</summary>
internal sealed class Sample
{
    // Student's interval covers well enough once the rarer of two values has come up more often than this.
    private const int MostRare = 4;

    private readonly RunningStatistics statistics = new();
    private (double Figure, long Times) first;
    private (double Figure, long Times) second;
    private double size;

    public long Count => statistics.Count;

    public double Mean => statistics.Mean;

    /// <summary>Whether its figures differ by rounding at most.</summary>
    public bool IsConstant => second.Times == 0;

    /// <summary>Adds a figure, or its difference from another.</summary>
    public void Add(double figure, double less = 0)
    {
        size = Math.Max(size, Math.Max(Math.Abs(figure), Math.Abs(less)));
        var (noise, difference) = (new RoundingNoise(size), figure - less);
        statistics.Push(difference);
        if (first.Times == 0 || noise.Hides(difference, first.Figure))
        {
            first = (difference, first.Times + 1);
        }
        else if (second.Times == 0 || noise.Hides(difference, second.Figure))
        {
            second = (difference, second.Times + 1);
        }
    }

    /// <param name="range">What a figure might have been.</param>
    /// <param name="trustsEqualFigures">Whether figures that are all equal show that no other is possible.</param>
    public SampleMean ToMean(MeasureRange range, bool trustsEqualFigures = false)
    {
        var mean = SampleMean.Of(statistics, trustsEqualFigures && IsConstant ? null : range, size);
        var (usual, rare) = first.Times >= second.Times ? (first, second) : (second, first);
        return rare.Times is > 0 and <= MostRare && usual.Times + rare.Times == Count && usual.Times > 2 * rare.Times
            && !mean.IsUnvaried
            ? mean.AllowingForRare(usual.Figure, rare.Figure, rare.Times, range)
            : mean;
    }
}
