using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Experiments.Runs;

namespace Mapr.Experiments.Tests.Runs;

public class IncentiveTests
{
    [Fact]
    public void A_lie_with_nothing_left_to_chance_has_its_exact_gain_in_the_market_s_units()
    {
        // Sincere, x buys at y's 4 and keeps 1.5. At half her value she is outbid.
        var market = new MarketBuilder().AddItem("a").AddBuyer("x", 5.5m).AddBuyer("y", 4).Build();
        var (measure, gain, involvedChance) =
            IncentiveIn(new StrategyProfile(market).With("x", new ShadeStrategy(0.5m)), 1);

        Assert.Equal(("incentive_strategy_shade", false), (measure, involvedChance));
        Assert.Equal(-1.5, gain, 9);
    }

    [Fact]
    public void Over_many_seeds_the_paper_s_lie_gains_a_third_shared_with_a_follower_who_tells_no_lie()
    {
        // Buyer 4's favourite already beats everything else at its cap, so inflating leaves her values as they are.
        var lie = new InflateStrategy();
        var profile = new StrategyProfile(PaperExample.Market).With("1", lie).With("4", lie);
        double[] gains = [.. Enumerable.Range(1, 3000).Select(seed => IncentiveIn(profile, (ulong)seed).Gain)];

        Assert.Equal([0, 0.5], gains.Distinct().Order());
        Assert.Equal(1 / 6.0, gains.Average(), 0.015);
    }

    private static (string Measure, double Gain, bool InvolvedChance) IncentiveIn(StrategyProfile profile, ulong seed)
    {
        Outcome Run(StrategyProfile played) => DirectEngine.Run(played, new() { Seed = seed });
        return Assert.Single(new Incentive(Run(profile), pairing: null, Run).OfEachStrategy());
    }
}
