using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Strategies;

/// <summary>`persist`, and the <see cref="LotteryPlanner"/> of an `informed` buyer.</summary>
public class HoldingTests
{
    // At their prices a leaves her 60, b 100 and c 30. The last item is never drawn, and leaves her 40.
    private static readonly Buyer Planner = new(
        new MarketBuilder().AddItem("a", 0, 10).AddItem("b", 0, 10).AddItem("c", 0, 10).AddItem("d")
            .AddBuyer("me", 70, 110, 40, 50).Build(),
        0);

    [Fact]
    public void Persist_ranks_by_what_is_left_at_the_cap_and_acts_on_the_least_values_that_hold_that_order()
    {
        var market = new MarketBuilder()
            .AddItem("a", 0, 8).AddItem("b", 2, 3).AddItem("c", 1, 5).AddItem("d", 1).AddItem("e", 0, 0, 0)
            .AddBuyer("me", 10, 8, 5, 4, 99).Build();

        // c, worth just its cap, leaves 4 at its floor. So a needs 8 + 4 + 1, and b then needs 3 + 13 + 1.
        Assert.Equal([13, 17, 5, 4, 99], new PersistStrategy().ActOn(new(market, 0)).Entries.Select(one => one.Value));
    }

    [Theory]
    [InlineData(AuctionOrder.PricesFirst)]
    [InlineData(AuctionOrder.Paper)]
    public void Persist_gets_the_first_item_of_her_ranking_that_she_is_not_rationed_on(AuctionOrder order) =>
        new RandomMarkets(8, 4, 2, 14).ForAll(300, (market, settings) =>
        {
            var profile = new StrategyProfile(market).With([(0, new PersistStrategy())]);
            var outcome = DirectEngine.Run(profile, settings with { Order = order });
            int[] open = [.. PersistStrategy.RankingOf(new(market, 0)).Except(outcome.RationedOf(0))];

            Assert.True(open is [] || outcome.Allocation[0] == open[0]);
            Assert.True(outcome.ProfitOf(0) >= 0);
        });

    [Fact]
    public void In_listed_order_she_enters_each_lottery_that_beats_going_on()
    {
        var planner = new LotteryPlanner(Planner, [Published([1, 2, 3, null])]);

        // Going on is worth 40 after b, and 40 + (100 - 40) / 4 = 55 after a. So c is not worth entering, but a is.
        Assert.Equal([0, 1], planner.BestRoute());
        Assert.Equal((55, 57.5), (planner.ProfitOf([]), planner.ProfitOf([0, 1])));
    }

    [Fact]
    public void She_is_sincere_when_her_favourite_is_called_first() =>
        Assert.Empty(new LotteryPlanner(Planner, [Published([2, 1, 3, null])]).BestRoute());

    [Fact]
    public void The_profit_in_random_order_is_the_mean_over_every_order()
    {
        var random = new LotteryPlanner(Planner, [Published([1, 2, 3, null], isRandom: true)]);
        Publication[] orders = [.. Orderings.All([1, 1, 1])
            .Select(each => Published([.. each.Order.Select(turn => (int?)turn + 1), null]))];

        Assert.All(Orderings.All([1, 1, 1]), route => Assert.Equal(
            new LotteryPlanner(Planner, orders).ProfitOf(route.Order), random.ProfitInRandomOrder(route.Order), 9));
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    public void In_random_order_she_ignores_the_published_order(int turnOfA, int turnOfB)
    {
        // b then a brings 25 + (3/4)(15 + 30) = 58.75, and a then b brings 30 + (1/2)(12.5 + 35) = 53.75.
        var planner = new LotteryPlanner(Planner, [Published([turnOfA, turnOfB, 3, null], isRandom: true)]);

        Assert.Equal([1, 0], planner.BestRoute());
        Assert.Equal((58.75, 53.75), (planner.ProfitInRandomOrder([1, 0]), planner.ProfitInRandomOrder([0, 1])));
    }

    [Theory]
    [InlineData(LotteryOrder.Listed, false)]
    [InlineData(LotteryOrder.Random, true)]
    public void What_is_published_says_whether_the_order_was_random(LotteryOrder order, bool isRandom) => Assert.All(
        Publications.Earlier(PaperExample.Market, new() { LotteryOrder = order }),
        published => Assert.Equal(isRandom, published.IsOrderRandom));

    private static Publication Published(int?[] called, bool isRandom = false) =>
        new([10, 10, 10, 10], [0.5, 0.25, 0.5, 1], called, isRandom);
}
