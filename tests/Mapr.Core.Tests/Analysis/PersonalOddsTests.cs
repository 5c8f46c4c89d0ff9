using Mapr.Core.Analysis;
using Mapr.Core.Markets;

namespace Mapr.Core.Tests.Analysis;

public class PersonalOddsTests
{
    // Twenty rivals want only a and forty only b. She values them at 100 and 101, and holding a means acting on 102.
    [Theory]
    [InlineData("none", 1 / 21.0, 1 / 41.0)]
    [InlineData("chances", 1 / 61.0, 1 / 121.0)]
    [InlineData("first for a", 1, 1 / 41.0)]
    [InlineData("last", 0, 0)]
    [InlineData("her reserve", 1, 1 / 41.0)]
    [InlineData("their reserve", 0, 1 / 41.0)]
    public void Her_odds_follow_the_rationing_rules(string rule, double oddsOfA, double oddsOfB)
    {
        int[] Hers(int own, int others) => [own, .. Enumerable.Repeat(others, 60)];
        var plain = LyingMarkets.Waiting;
        var market = new Market(
            plain.Tick, plain.Items, plain.Buyers, plain.Values, ["her", .. Enumerable.Repeat("their", 60)])
            .WithRules(rule switch
            {
                "none" => new(),
                "chances" => new() { Chances = Hers(1, 3) },
                "first for a" => new() { ItemPriorities = new Dictionary<(int, int), int> { [(0, 0)] = 1 } },
                "last" => new() { Priorities = Hers(2, 1) },
                _ => new() { Reserves = [new(0, rule.Split(' ')[0], 1)] },
            });

        double[] profits = new PersonalOdds(new(market), new() { Seed = 1 }, default)
            .ProfitsOf(0, [0, 1], [[100, 101], [102, 101]]);

        Assert.Equal(101 * oddsOfB, profits[0], 9);
        Assert.Equal((100 * oddsOfA) + ((1 - oddsOfA) * 101 * oddsOfB), profits[1], 9);
    }

    [Fact]
    public void A_price_that_is_low_only_for_a_time_keeps_a_sincere_buyer_out_of_a_lottery()
    {
        // In the paper's example buyer 1 prefers d at 5 when c is drawn at 4. Then d rises to 7, which leaves her 0.
        var odds = new PersonalOdds(new(PaperExample.Market), new() { Seed = 2 }, default);
        double[] profits = odds.ProfitsOf(0, [0, 1, 2, 3], [[4, 3, 5, 7], [4, 3, 7, 7]]);

        Assert.Equal(0, profits[0]);
        Assert.Equal(1 / 3.0, profits[1], 9);
    }

    [Fact]
    public void Joining_the_buyers_of_a_full_item_at_its_cap_causes_a_lottery()
    {
        var market = new MarketBuilder().AddItem("a", 0, 0, 2).AddItem("b", 0, 0)
            .AddBuyer("me", 9, 12).AddBuyer("x", 5, null).AddBuyer("y", 5, null).Build();

        Assert.Equal(
            [12, (9 * 2 / 3.0) + (12 / 3.0)],
            new PersonalOdds(new(market), new(), default).ProfitsOf(0, [0, 1], [[9, 12], [13, 12]]),
            (one, other) => Math.Abs(one - other) < 1e-9);
    }
}
