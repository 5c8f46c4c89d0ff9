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

    [Theory]
    [InlineData("chances")]
    [InlineData("first")]
    [InlineData("last")]
    [InlineData("her reserve")]
    [InlineData("their reserve")]
    public void Under_rules_the_estimate_uses_her_own_odds(string rule)
    {
        int[] Hers(int own, int others) => [own, .. Enumerable.Repeat(others, 60)];
        string[] groups = ["her", .. Enumerable.Repeat("their", 60)];
        var market = new Market(Waiting.Tick, Waiting.Items, Waiting.Buyers, Waiting.Values, groups)
            .WithRules(rule switch
            {
                "chances" => new() { Chances = Hers(1, 3) },
                "first" => new() { ItemPriorities = new Dictionary<(int, int), int> { [(0, 0)] = 1 } },
                "last" => new() { Priorities = Hers(2, 1) },
                _ => new() { Reserves = [new(0, rule.Split(' ')[0], 1)] },
            });
        var sincere = new StrategyProfile(market);
        var lying = sincere.With([(0, new FixedValuesStrategy("lie", Valuation.Of([(0, 102), (1, 101)])))]);
        var exact = Expectation.Exact(lying, new()).Profits[0].Mean - Expectation.Exact(sincere, new()).Profits[0].Mean;

        Assert.Equal(Math.Max(0, exact.ToDouble()), RouteSurvey.Run(sincere, new(), default).Buyers[0].Gain?.Mean
            ?? 0, 0.1);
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
