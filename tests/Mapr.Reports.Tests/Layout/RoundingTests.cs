using Mapr.Reports.Layout;

namespace Mapr.Reports.Tests.Layout;

public class RoundingTests
{
    [Theory]
    [InlineData(47_123_456, 0, "47.1 million")]
    [InlineData(47_000_000, 0, "47 million")]
    [InlineData(-2_345_678_901, 0, "-2.35 billion")]
    [InlineData(123_456, 0, "123,000")]
    [InlineData(1_277, 0, "1,277")]
    [InlineData(567, 302, "570")]
    [InlineData(6.0912, 0, "6.09")]
    [InlineData(0.000_123_4, 0.000_05, "0.000123")]
    [InlineData(0, 0, "0")]
    public void A_figure_is_rounded_as_a_person_would(double figure, double margin, string expected)
    {
        var rounding = new Rounding([figure], margin);

        Assert.Equal(expected, rounding.Write(figure) + rounding.Suffix);
    }

    [Fact]
    public void Figures_read_together_share_a_unit_and_none_vanishes()
    {
        double[] figures = [32_600_000, 1_600_000, 4_000];

        Assert.Equal(["32.6", "1.6", "0.004"], figures.Select(figure => new Rounding(figures).Write(figure)));
    }
}
