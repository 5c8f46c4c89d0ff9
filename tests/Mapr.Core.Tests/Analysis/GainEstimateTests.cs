using Mapr.Core.Analysis;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Analysis;

public class GainEstimateTests
{
    [Fact]
    public void The_estimate_and_its_check_agree_with_the_exact_gain()
    {
        var sincere = new StrategyProfile(LyingMarkets.Waiting);
        var estimate = GainEstimate.Of(sincere, new() { Seed = 1 });
        var lying = sincere.With([(0, new FixedValuesStrategy("lie", estimate.Buyers[0].Lie.Value))]);
        var exact = Expectation.Exact(lying, new()).Profits[0].Mean - Expectation.Exact(sincere, new()).Profits[0].Mean;

        Assert.Equal(LyingMarkets.GainInWaiting, exact.ToDouble(), 9);
        Assert.Equal((1, false), (estimate.CouldGain, estimate.IsContradicted));
        Assert.Equal(LyingMarkets.GainInWaiting, estimate.MeanGain.Value, 9);
        Assert.Equal(LyingMarkets.GainInWaiting, estimate.Check.Gain.Mean, 9);
    }

    [Fact]
    public void A_spot_check_finds_lies_under_MAPR_and_none_under_a_queue()
    {
        var market = Enumerable.Range(0, 12)
            .Aggregate(
                new MarketBuilder().AddItem("a", 0, 0, 2).AddItem("b", 0, 0, 2),
                (builder, buyer) => builder.AddBuyer($"{buyer}", buyer < 3 ? 9 : 8, buyer < 3 ? 8 : 9))
            .Build();

        Assert.All(Mechanism.All, mechanism =>
        {
            var estimate = SpotCheck.Run(new(market), new() { Mechanism = mechanism, Seed = 1 }, new(), default);

            Assert.Equal(mechanism.IsStrategyProof, estimate.CouldGain == 0);
            Assert.True(estimate.Auctions >= 12 * 5, $"Only {estimate.Auctions} lies were tried.");
        });
    }
}
