using Mapr.Core.Analysis;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Analysis;

public class GainEstimateTests
{
    // Waiting for b, which is called second, she misses a. Entering both is worth 100/21 + (20/21)(101/41), not 101/41.
    private static readonly Market Waiting = Enumerable.Range(0, 60)
        .Aggregate(
            new MarketBuilder().AddItem("a", 0, 0).AddItem("b", 0, 0).AddBuyer("me", 100, 101),
            (builder, buyer) => builder.AddBuyer($"{buyer}", buyer < 20 ? 5 : null, buyer < 20 ? null : 5))
        .Build();

    [Fact]
    public void The_estimate_and_its_trial_agree_with_the_exact_gain()
    {
        var estimate = GainEstimate.Of(new(Waiting), new() { Seed = 1 });
        var lying = new StrategyProfile(Waiting)
            .With([(0, new FixedValuesStrategy("lie", estimate.Buyers[0].Lie.Value))]);
        double exact = (Expectation.Exact(lying, new()).Profits[0].Mean - Expectation.Exact(new(Waiting), new())
            .Profits[0].Mean).ToDouble();

        Assert.Equal((100.0 / 21) - (101.0 / 41 / 21), exact, 9);
        Assert.Equal(1, estimate.CouldGain);
        Assert.Equal(exact, estimate.MeanGain.Value, 0.01);
        Assert.InRange(exact, estimate.Trial.Gain.Low.Value, estimate.Trial.Gain.High.Value);
    }

    [Fact]
    public void The_probe_finds_lies_that_beat_the_truth_under_MAPR_and_none_under_a_queue()
    {
        var market = Enumerable.Range(0, 12)
            .Aggregate(
                new MarketBuilder().AddItem("a", 0, 0, 2).AddItem("b", 0, 0, 2),
                (builder, buyer) => builder.AddBuyer($"{buyer}", buyer < 3 ? 9 : 8, buyer < 3 ? 8 : 9))
            .Build();

        Assert.All(Mechanism.All, mechanism => Assert.Equal(
            !mechanism.IsStrategyProof,
            LieProbe.Run(new(market), new() { Mechanism = mechanism, Seed = 1 }, new Effort(), default).CouldGain > 0));
    }
}
