using CsCheck;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Equilibrium;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;

namespace Mapr.Core.Tests.Mechanisms;

public class ReserveRuleTests
{
    [Theory]
    [InlineData(1000, 10, 4, 3, 8)]
    [InlineData(40, 200, 5, 40, 8)]
    public void Minimums_give_one_outcome_on_both_sellers_and_pass_the_check_in_every_order(
        int count, int buyers, int items, int units, int value) =>
        new RandomMarkets(buyers, items, units, value, Rules: true).ForAll(count, (drawn, settings) =>
        {
            var market = AsMinimums(drawn);
            var outcome = market.Run(settings);

            Outcomes.AssertSame(market.Run(settings with { RoundByRound = true }), outcome);
            Assert.Empty(outcome.Check());
            Assert.Empty(market.Run(settings with { Order = AuctionOrder.Paper }).Check());
            Assert.Empty(market.Run(settings with { LotteryOrder = LotteryOrder.Random }).Check());
        });

    [Fact]
    public void At_one_fixed_price_each_buyer_s_chance_under_minimums_is_her_chance_in_the_ballot() =>
        Gen.Select(Gen.Int[0, 2], Gen.Int[1, 3], Gen.Int[0, 1], Gen.Bool).Array[3, 5].ForAll(120, buyers =>
        {
            var builder = new MarketBuilder().AddItem("a", 5, 5, buyers.Length - 1 - buyers[0].Item3);
            foreach (var (buyer, (group, chances, priority, _)) in buyers.Index())
            {
                builder.AddBuyer($"{buyer}", 9).SetGroup($"{buyer}", $"g{group}").SetChances($"{buyer}", chances)
                    .SetPriority($"{buyer}", priority);
            }

            // Some buyers each bring a reserved unit for their group, so no group is smaller than its reserve.
            foreach (var buyer in buyers.Where(buyer => buyer.Item4).Take(buyers.Length - 2))
            {
                builder.AddReserve("a", $"g{buyer.Item1}", 1);
            }

            var market = AsMinimums(builder.Build());
            var ballot = Expectation.Exact(new(market), new() { Mechanism = Mechanism.Lottery });
            Assert.Equal(
                ballot.Profits.Select(profit => profit.Mean),
                Expectation.Exact(new(market), new()).Profits.Select(profit => profit.Mean));
        });

    [Fact]
    public void The_check_follows_the_rule_that_is_in_force()
    {
        var market = Queues.Ranking([2], "a", "a", "a").SetGroup("1", "old").AddReserve("a", "old", 1).Build();
        bool Passes(Market checkedIn, params int[] winners) =>
            !DrawChecker.Check(checkedIn, checkedIn.ValuesOf, [.. winners.Select(winner => (0, winner))]).Any();

        Assert.False(Passes(market, 1, 0));
        Assert.True(Passes(AsMinimums(market), 1, 0));
        Assert.False(Passes(AsMinimums(market), 1, 2));
    }

    [Fact]
    public void Rounding_in_total_serves_the_largest_remainders_and_then_the_earliest_where_there_is_room()
    {
        int[] units = [1, 3, 1, 1, 4];
        var market = units.Index()
            .Aggregate(new MarketBuilder(), (more, item) => more.AddItem($"{item.Index}", units: item.Item))
            .Build();
        Reserve[] shares = [.. units.Select((count, item) => Reserve.OfShare(item, "first", 0.6m, count))];

        // 0.6, 1.8, 0.6, 0.6 and 2.4 come to 6 units. Rounding down keeps 3, and the first item is full.
        var rounded = ReserveTotals.RoundTogether(market.WithRules(new() { Reserves = [new(0, "old", 1), .. shares] }));

        Assert.Equal([1, 0, 2, 1, 1, 2], rounded.Rules.Reserves.Select(reserve => reserve.Units));
    }

    [Theory]
    [InlineData(20, 2, 1)]
    [InlineData(20, 3, 0)]
    [InlineData(0, 2, 0)]
    public void A_reserved_unit_counts_as_lost_only_if_another_bought_it_below_the_cap(int cap, int units, int lost)
    {
        var market = new MarketBuilder().AddItem("a", 0, cap, units)
            .AddBuyer("poor", -1).AddBuyer("x", 9).AddBuyer("y", 9)
            .SetGroup("poor", "old").AddReserve("a", "old", 1).Build();

        Assert.Equal(lost, market.Run(new()).ReservedUnitsSoldToOthers());
    }

    private static Market AsMinimums(Market market) =>
        market.WithRules(market.Rules with { ReserveRule = ReserveRule.Minimum });
}
