using Mapr.Core.Measures;
using MathNet.Numerics.Distributions;

namespace Mapr.Core.Tests.Measures;

public class SampleTests
{
    private static readonly MeasureRange Share = new(0, 1);

    [Fact]
    public void An_interval_stops_where_the_measure_does()
    {
        var mean = Of([0, 0, 0.4, 1]).ToMean(Share);

        Assert.Equal((0, 0.35, 1), (mean.Low, Math.Round(mean.Mean, 9), mean.High));
    }

    [Fact]
    public void An_end_that_is_only_typical_cuts_nothing_off() =>
        Assert.True(Of([0, 0, 0.4, 1]).ToMean(Share with { IsMostTypical = true }).High > 1);

    [Fact]
    public void Rounding_noise_is_not_variation()
    {
        var sample = new Sample();
        sample.Add(0.4, less: 0.3);
        sample.Add(0.3, less: 0.2);
        sample.Add(1_000.8, less: 1_000.7);
        var mean = sample.ToMean(Share - Share);

        Assert.Equal((0.1, true), (mean.Mean, mean.IsUnvaried));
    }

    [Fact]
    public void A_difference_that_is_only_noise_is_0()
    {
        var sample = new Sample();
        sample.Add(0.1 + 0.2, less: 0.3);
        sample.Add(0.3, less: 0.3);

        Assert.Equal(new SampleMean(2, 0, 0), sample.ToMean(Share - Share, trustsEqualFigures: true));
    }

    [Fact]
    public void Large_whole_amounts_that_differ_by_one_do_vary() =>
        Assert.False(Of([1e15, 1e15 + 1, 1e15, 1e15 + 1]).ToMean(MeasureRange.Unbounded).IsUnvaried);

    [Fact]
    public void Equal_figures_allow_for_an_outcome_that_never_came_up()
    {
        // A chance of 11.57% goes unseen in 30 runs one time in forty.
        var mean = Of(new double[30]).ToMean(new(0, 100));

        Assert.Equal((0, 11.57), (mean.Low, Math.Round(mean.High.Value, 2)));
    }

    [Fact]
    public void Equal_figures_with_no_known_range_have_no_interval() =>
        Assert.Equal((true, null, null), Of([3, 3]).ToMean(MeasureRange.Unbounded) is var mean
            ? (mean.IsUnvaried, mean.Low, mean.High) : default);

    [Theory]
    [InlineData(4)]
    [InlineData(30)]
    [InlineData(100)]
    public void A_chance_is_covered_at_least_nine_times_in_ten_whatever_it_is(int runs)
    {
        var intervals = Enumerable.Range(0, runs + 1)
            .Select(hits => Of([.. Enumerable.Range(0, runs).Select(run => run < hits ? 1.0 : 0)]).ToMean(Share))
            .ToList();

        Assert.All(Enumerable.Range(1, 199).Select(step => step / 200.0), chance => Assert.InRange(
            intervals.Select(
                (mean, hits) => mean.Low <= chance && chance <= mean.High ? Binomial.PMF(chance, runs, hits) : 0)
                .Sum(),
            0.9,
            1.000001));
    }

    private static Sample Of(double[] figures)
    {
        var sample = new Sample();
        Array.ForEach(figures, figure => sample.Add(figure));
        return sample;
    }
}
