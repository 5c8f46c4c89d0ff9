using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;

namespace Mapr.Core.Tests.Mechanisms;

/// <summary>
/// One capped item, with far more willing buyers than units. Its winners are a random sample of the buyers
/// who would pay the cap, so their mean surplus is that of a value above the cap. Values are evenly spaced
/// quantiles, in hundredths.
/// </summary>
public class ClosedFormTests
{
    private const int Buyers = 60_000, Units = 2500;

    [Theory]
    [InlineData("uniform", 40, (100 - 40) / 2.0)]
    [InlineData("uniform", 70, (100 - 70) / 2.0)]
    [InlineData("exponential", 10, 25)]
    [InlineData("exponential", 30, 25)]
    [InlineData("Pareto", 24, 24 / 2.0)]
    [InlineData("Pareto", 30, 30 / 2.0)]
    public void A_winner_has_the_mean_surplus_of_a_value_above_the_cap(string values, int cap, double surplus)
    {
        var builder = new MarketBuilder().AddItem("a", 0, cap, Units);
        for (int buyer = 0; buyer < Buyers; buyer++)
        {
            double above = (buyer + 0.5) / Buyers;
            double value = values switch
            {
                "uniform" => 100 * above,
                "exponential" => -25 * Math.Log(above),
                _ => 20 / Math.Cbrt(above),
            };
            builder.AddBuyer($"b{buyer}", Math.Round((decimal)value, 2));
        }

        var market = builder.Build();
        Assert.All([Mechanism.Mapr, Mechanism.Priority], mechanism =>
        {
            var outcomes = Enumerable.Range(1, 8)
                .Select(seed => market.Run(new() { Mechanism = mechanism, Seed = (ulong)seed })).ToArray();

            // 20,000 winners leave a standard error of at most 1.3% of the mean.
            Assert.All(outcomes, outcome => Assert.Equal((100 * cap, Units), (outcome.Prices[0], outcome.Sold[0])));
            double mean = outcomes.Average(outcome => (double)(outcome.Welfare - outcome.Revenue)) / 100 / Units;
            Assert.InRange(mean / surplus, 0.96, 1.04);
        });
    }

    [Fact]
    public void Mapr_can_end_where_a_swap_would_help_one_buyer_and_hurt_nobody()
    {
        // The first buyer is indifferent but may win a, which the second prefers to the b that she may then get.
        var market = new MarketBuilder().AddItem("a", 0, 0).AddItem("b", 0, 0)
            .AddBuyer("indifferent", 2, 2).AddBuyer("keen", 2, 1).AddBuyer("other", null, 1).Build();

        Assert.Contains(
            Enumerable.Range(1, 20).Select(seed => market.Run(new() { Seed = (ulong)seed })),
            outcome => outcome.Allocation.SequenceEqual([0, 1, Item.Nothing]) && !outcome.Check().Any());
    }
}
