using Fractions;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Analysis;

public class ExpectationTests
{
    private static readonly AuctionSettings PricesFirst = new();
    private static readonly AuctionSettings Paper = new() { Order = AuctionOrder.Paper };

    [Fact]
    public void Every_known_case_gives_its_exact_expectations() => Assert.All(KnownCase.All, known =>
    {
        var expectation = Expectation.Exact(new StrategyProfile(known.Market), known.Settings);
        Assert.Equal(
            known.Answer["expectedProfits"].AsArray().Select(text => (string)text),
            Texts(expectation.Profits));
        Assert.Equal(known.Answer["expectedPrices"].AsArray().Select(text => (string)text), Texts(expectation.Prices));
    });

    [Theory]
    [InlineData(AuctionOrder.PricesFirst)]
    [InlineData(AuctionOrder.Paper)]
    public void The_paper_expects_0_and_five_halves_and_5_and_a_third_from_lying(AuctionOrder order)
    {
        var sincere = new StrategyProfile(PaperExample.Market);
        var lying = sincere.With("1", new AsIfStrategy(new Dictionary<string, decimal?> { ["c"] = 7 }));
        var expectation = Expectation.Exact(sincere, new() { Order = order });

        Assert.Equal(["0", "3", "5/2", "4", "3"], Texts(expectation.Profits));
        Assert.Equal(["5", "4", "4", "7"], Texts(expectation.Prices));
        Assert.Equal([PaperExample.B, PaperExample.C], expectation.ChancesOf(2).Select(entry => entry.Item));
        Assert.Equal(["1/2", "1/2"], Texts(expectation.ChancesOf(2).Select(entry => entry.Chance)));
        Assert.Equal("1/3", Texts(Expectation.Exact(lying, new() { Order = order }).Profits)[0]);
    }

    [Fact]
    public void Under_paper_order_the_order_of_rows_matters()
    {
        var market = new MarketBuilder().AddItem("a", 0, 1).AddItem("b", 0, 1)
            .AddBuyer("b1", 2, 5).AddBuyer("b2", 4, 5).AddBuyer("b3", 2, 0).AddBuyer("b4", 5, 1).Build();

        Assert.Equal(["13/6", "5/2", "1/3", "4/3"], Texts(Expectation.Exact(new(market), Paper).Profits));
        Assert.Equal(
            ["2", "1/2", "2", "2"],
            Texts(Expectation.Exact(new(Reordered(market, [3, 2, 1, 0])), Paper).Profits));
    }

    [Fact]
    public void Under_prices_first_shuffling_buyers_changes_no_expectation() =>
        new RandomMarkets(6, 4, 2).ForAll(500, (market, settings) =>
        {
            int[] order = [.. market.BuyerIndexes()];
            new Random((int)settings.Seed).Shuffle(order);
            var before = Expectation.Exact(new(market), PricesFirst);
            var after = Expectation.Exact(new(Reordered(market, order)), PricesFirst);

            Assert.Equal(order.Select(buyer => before.Profits[buyer]), after.Profits);
            Assert.Equal(before.Prices, after.Prices);
        });

    [Fact]
    public void Merging_states_changes_nothing_even_with_a_scripted_buyer() =>
        new RandomMarkets(5, 3, 2, 6).ForAll(300, (market, _) =>
        {
            var profile = new StrategyProfile(market).With([
                (
                    0,
                    new ScriptedStrategy([
                        [null],
                        [null],
                        [null],
                    ])),
            ]);
            var unmerged = new LotteryTree(profile, Paper, default).Unfold().Where(node => node.Next is null).ToArray();

            Assert.All(market.BuyerIndexes(), buyer =>
                Assert.Equal(
                    unmerged
                        .Where(end => end.Ledger.HasLeft(buyer))
                        .Aggregate(Fraction.Zero, (sum, end) => sum + end.Chance),
                    Expectation
                        .Exact(profile, Paper)
                        .ChancesOf(buyer)
                        .Aggregate(Fraction.Zero, (sum, entry) => sum + entry.Chance.Mean)));
        });

    [Fact]
    public void Twelve_buyers_for_four_units_merge_into_one_state_for_each_set_of_winners()
    {
        var tree = new LotteryTree(new(FixedPrice(buyers: 12, units: 4, value: 9)), PricesFirst, default);

        Assert.Equal(1 + 12 + 66 + 220 + 495, tree.Walk(794));
        Assert.Null(tree.Walk(793));
    }

    [Theory]
    [InlineData(2, 40)]
    [InlineData(10, 40)]
    [InlineData(100, 30)]
    [InlineData(400, 100)]
    public void Sampled_intervals_cover_the_truth_even_for_rare_prizes(int buyers, int runs)
    {
        var profile = new StrategyProfile(FixedPrice(buyers, units: 1, value: 1000));
        double truth = 1000.0 / buyers;
        var intervals = Enumerable
            .Range(1, 2000 / buyers)
            .SelectMany(seed =>
                Expectation
                    .Sample(profile, new() { Seed = (ulong)seed }, runs)
                    .Profits.Select(profit => profit.Interval.Value))
            .ToArray();

        Assert.InRange(
            intervals.Average(interval => interval.Low <= truth && truth <= interval.High ? 1 : 0),
            0.935,
            1);
        Assert.InRange(intervals.Average(interval => interval.High - interval.Low), 1, 2200 / Math.Sqrt(runs));
    }

    [Fact]
    public void Sampled_intervals_cover_exact_expectations_of_random_markets()
    {
        List<bool> covered = [];
        new RandomMarkets(6, 3, 1, 40).ForAll(200, (market, settings) =>
        {
            var (exact, sampled) = (
                Expectation.Exact(new(market), settings),
                Expectation.Sample(new(market), settings, 60));
            covered.AddRange(
                exact
                    .Profits.Concat(exact.Prices)
                    .Zip(sampled.Profits.Concat(sampled.Prices))
                    .Where(pair => pair.First.Mean != pair.Second.Mean)
                    .Select(pair =>
                        pair.First.Mean.ToDouble() is var truth
                        && pair.Second.Interval.Value.Low <= truth
                        && truth <= pair.Second.Interval.Value.High));
        });

        Assert.InRange(covered.Count, 200, int.MaxValue);
        Assert.InRange(covered.Average(hit => hit ? 1 : 0), 0.935, 1);
    }

    [Fact]
    public void Unfolding_a_crowd_s_tree_makes_only_the_histories_that_are_read()
    {
        var tree = new LotteryTree(new(FixedPrice(buyers: 10_000, units: 1, value: 9)), PricesFirst, default);
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Equal(3, tree.Unfold().Take(3).Count());

        // A ledger for every entrant would take 400 MB.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 1, 40_000_000);
    }

    [Theory]
    [InlineData(AuctionOrder.PricesFirst)]
    [InlineData(AuctionOrder.Paper)]
    public void Wherever_shuffling_the_items_changes_a_profit_the_listed_order_is_said_to_matter(AuctionOrder order)
    {
        var (changed, quiet) = (0, 0);
        new RandomMarkets(6, 3, 1, 12).ForAll(1200, (wide, _) =>
        {
            // Narrow bands make for many lotteries.
            var market = wide.WithItems(item =>
                item with { Cap = Math.Min(item.Cap ?? long.MaxValue, item.Floor + 1) });
            var listed = new AuctionSettings { Order = order };
            var before = Expectation.Exact(new(market), listed);
            var after = Expectation.Exact(new(market), listed with { LotteryOrder = LotteryOrder.Random });
            bool warns = ListedOrder.CanMatter(new(market), listed, default);

            Assert.True(warns || before.Profits.SequenceEqual(after.Profits));
            (changed, quiet) = (changed + (before.Profits.SequenceEqual(after.Profits) ? 0 : 1), quiet
                + (warns ? 0 : 1));
        });

        Assert.True(changed > 20 && quiet > 600, $"{changed} changed and {quiet} had no warning");
    }

    [Fact]
    public void Sampled_intervals_cover_the_exact_expectations_of_groups()
    {
        List<bool> covered = [];
        new RandomMarkets(8, 3, 1, 40, Rules: true).ForAll(2000, (market, settings) => covered.AddRange(
            Expectation.Exact(new(market), settings).Cohorts.Zip(Expectation.Sample(new(market), settings, 60).Cohorts)
                .SelectMany(pair => new[] { (pair.First.Profit, pair.Second.Profit),
                    (pair.First.Served, pair.Second.Served) })
                .Where(pair => pair.Item1.Mean.CompareTo(pair.Item2.Mean) != 0)
                .Select(pair => pair.Item1.Mean.ToDouble() is var truth && pair.Item2.Interval is var (low, high)
                    && low <= truth && truth <= high)));

        Assert.InRange(covered.Count, 1000, int.MaxValue);
        Assert.InRange(covered.Average(hit => hit ? 1 : 0), 0.935, 1);
    }

    private static string[] Texts(IEnumerable<Estimate> estimates) =>
        [.. estimates.Select(estimate => $"{estimate.Mean}")];

    private static Market FixedPrice(int buyers, int units, int value) =>
        Enumerable
            .Range(0, buyers)
            .Aggregate(new MarketBuilder().AddItem("a", 0, 0, units), (builder, buyer) =>
                builder.AddBuyer($"{buyer}", value))
            .Build();

    private static Market Reordered(Market market, int[] order) =>
        new(
            market.Tick,
            market.Items,
            [.. order.Select(buyer => market.Buyers[buyer])],
            ValueTable.Of(market.Items.Count, order.Select(market.ValuesOf)));
}
