using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Mechanisms;

public class MaprRulesTests
{
    [Theory]
    [InlineData(1500, 10, 4, 3, 8)]
    [InlineData(60, 300, 5, 50, 8)]
    public void Rules_give_one_outcome_on_both_sellers_and_pass_the_check_in_both_orders(
        int count, int buyers, int items, int units, int value) =>
        new RandomMarkets(buyers, items, units, value, Rules: true).ForAll(count, (market, settings) =>
        {
            var outcome = market.Run(settings);
            Outcomes.AssertSame(market.Run(settings with { RoundByRound = true }), outcome);
            Assert.Empty(outcome.Check());
            Assert.Empty(market.Run(settings with { Order = AuctionOrder.Paper }).Check());
        });

    [Fact]
    public void Chances_and_a_reserve_weigh_the_branches_of_the_tree()
    {
        var market = Queues.Ranking([2], "a", "a", "a")
            .SetGroup("1", "old").SetGroup("2", "old").SetChances("1", 3).AddReserve("a", "old", 1).Build();
        var expected = Expectation.Exact(new(market), new());

        // Buyer 1 takes the reserve three times in four. Otherwise she has three chances to buyer 3's one.
        Assert.Equal(
            ["15/16", "5/8", "7/16"],
            market.BuyerIndexes().Select(buyer => $"{expected.ChancesOf(buyer).Single().Chance.Mean}"));
    }

    [Theory]
    [InlineData(AuctionOrder.PricesFirst, false)]
    [InlineData(AuctionOrder.PricesFirst, true)]
    [InlineData(AuctionOrder.Paper, true)]
    public void Random_lottery_order_is_the_listed_order_of_shuffled_rows(AuctionOrder order, bool roundByRound) =>
        new RandomMarkets(12, 6, Rules: true).ForAll(500, (market, drawn) =>
        {
            var settings = drawn with { Order = order, RoundByRound = roundByRound };
            int[] rows = new SeededRandom(Draws.Derive(settings.Seed, $"lottery-order")).Shuffled(market.Items.Count);
            var listed = WithRows(market, rows).Run(settings);
            var random = market.Run(settings with { LotteryOrder = LotteryOrder.Random });

            Assert.Equal(listed.Prices, rows.Select(item => random.Prices[item]));
            Assert.Equal(listed.Allocation.Select(Original), random.Allocation);
            Assert.Equal(listed.Lotteries.Select(won => won with { Item = rows[won.Item] }), random.Lotteries);
            Assert.All(market.BuyerIndexes(), buyer =>
                Assert.Equal(listed.RationedOf(buyer).Select(Original).Order(), random.RationedOf(buyer)));

            int Original(int row) => row == Item.Nothing ? row : rows[row];
        });

    [Theory]
    [InlineData(AuctionOrder.PricesFirst)]
    [InlineData(AuctionOrder.Paper)]
    public void Exact_profits_in_random_order_are_the_mean_over_all_shuffles(AuctionOrder order) =>
        new RandomMarkets(5, 3, 2, 6, Rules: true).ForAll(150, (market, _) =>
        {
            var settings = new AuctionSettings { Order = order };
            var each = Orderings.All([.. market.Items.Select(_ => 1)])
                .Select(rows => Expectation.Exact(new(WithRows(market, rows.Order)), settings)).ToArray();
            var random = Expectation.Exact(new(market), settings with { LotteryOrder = LotteryOrder.Random });

            Assert.All(market.BuyerIndexes(), buyer => Assert.Equal(
                each.Select(listed => listed.Profits[buyer].Mean).Aggregate((sum, next) => sum + next) / each.Length,
                random.Profits[buyer].Mean));
        });

    [Fact]
    public void In_random_order_a_reporting_buyer_and_the_trace_see_input_order() =>
        new RandomMarkets().ForAll(300, (market, drawn) =>
        {
            var settings = drawn with { LotteryOrder = LotteryOrder.Random, KeepLog = true };
            var reporter = new Reporter((buyer, request) => request.DemandOf(buyer.Values));
            var outcome = DirectEngine.Run(new StrategyProfile(market).With([(0, reporter)]), settings);
            var last = Trace.Of(outcome, [0]).Last();

            Outcomes.AssertSame(market.Run(settings), outcome);
            Assert.Equal(outcome.Prices, last.Prices);
            Assert.Equal(outcome.RationedOf(0), last.Rationed[0]);
            Assert.Empty(outcome.Inconsistencies);
        });

    [Fact]
    public void In_random_order_inconsistent_reports_are_quoted_in_input_order()
    {
        var market = new MarketBuilder().AddItem("a").AddItem("b").AddItem("c")
            .AddBuyer("1", 1, 1, null).AddBuyer("2", null, null, 5).AddBuyer("3", null, null, 5).Build();
        var fickle = new StrategyProfile(market).With("1", new Reporter((_, request) => [request.Round == 0 ? 0 : 1]));

        Assert.All(Enumerable.Range(1, 10), seed =>
        {
            var outcome = DirectEngine.Run(fickle, new() { Seed = (ulong)seed, LotteryOrder = LotteryOrder.Random });
            Assert.Equal([0, 1], Assert.Single(outcome.Inconsistencies).Reports.SelectMany(report => report.Demand));
        });
    }

    [Theory]
    [InlineData(AuctionOrder.PricesFirst)]
    [InlineData(AuctionOrder.Paper)]
    public void A_limit_below_the_fewest_rounds_always_stops_the_auction(AuctionOrder order) =>
        new RandomMarkets(10, 4, 2, 30).ForAll(500, (market, settings) =>
        {
            var profile = new StrategyProfile(market).With([(0, new Reporter((_, _) => [Item.Nothing]))]);
            int fewest = (int)AuctionCost.FewestRoundsByTick(profile, settings.Seed);
            var tooFew = settings with { Order = order, MaxRounds = fewest - 1 };
            var failure = Record.Exception(() => DirectEngine.Run(profile, tooFew));

            Assert.True(fewest == 1 || failure is AuctionFailedException);
        });

    [Fact]
    public void Prices_that_rise_together_count_once_in_the_fewest_rounds()
    {
        var builder = new MarketBuilder().AddItem("a").AddItem("b").AddItem("c").AddItem("d");
        var market = Enumerable.Range(0, 5).Aggregate(builder, (more, buyer) =>
            more.AddBuyer($"{buyer}", 300, 300, 300, 300)).Build();

        Assert.Equal(301, AuctionCost.FewestRoundsByTick(new(market), 0));
        Assert.Equal(301, market.Run(new() { Order = AuctionOrder.Paper, MaxRounds = 301 }).Rounds);
    }

    private static Market WithRows(Market market, int[] rows)
    {
        var values = ValueTable.Of(rows.Length, market.BuyerIndexes().Select(buyer =>
            Valuation.Of(market.ValuesOf(buyer).Entries.Select(entry => (rows.IndexOf(entry.Item), entry.Value)))));
        return new(market.Tick, [.. rows.Select(item => market.Items[item])], market.Buyers, values, market.Groups)
        {
            Rules = market.Rules with
            {
                ItemPriorities = market.Rules.ItemPriorities?.ToDictionary(
                    entry => (entry.Key.Buyer, rows.IndexOf(entry.Key.Item)), entry => entry.Value),
                Reserves = [.. market.Rules.Reserves.Select(kept => kept with { Item = rows.IndexOf(kept.Item) })],
            },
        };
    }
}
