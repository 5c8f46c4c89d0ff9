using Fractions;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Analysis;

public class ManipulationTests
{
    [Fact]
    public void In_the_paper_only_buyer_1_gains_and_by_changing_one_value()
    {
        var market = PaperExample.Market;
        Manipulation[] found = [.. market.BuyerIndexes().Select(buyer => Search(market, new(), new Goal([buyer])))];

        Assert.All(found, result => Assert.True(result.ProvedOptimal));
        Assert.Equal(["1/3", "0", "0", "0", "0"], found.Select(result => $"{result.Gain.Profit.Mean}"));
        Assert.Equal([4, 3, 7, 7], found[0].Values[0].Entries.Select(entry => entry.Value));
        Assert.All([1, 2, 3, 4], buyer => Assert.Equal(market.ValuesOf(buyer).Entries, found[buyer].Values[0].Entries));
    }

    [Theory]
    [InlineData(AuctionOrder.PricesFirst)]
    [InlineData(AuctionOrder.Paper)]
    public void With_two_buyers_sincerity_is_optimal_as_Theorem_3_says(AuctionOrder order) =>
        new RandomMarkets(2, 3, 1, 7).ForAll(150, (market, settings) =>
            AssertNoGain(market, settings with { Order = order }));

    [Fact]
    public void Without_caps_nobody_gains_alone() =>
        new RandomMarkets(5, 3, 2, 6, Caps: false).ForAll(100, AssertNoGain);

    [Theory]
    [InlineData(AuctionOrder.PricesFirst, null)]
    [InlineData(AuctionOrder.Paper, null)]
    [InlineData(AuctionOrder.PricesFirst, 0)]
    public void The_listed_strategies_reach_every_payoff_that_brute_force_does(AuctionOrder order, int? raise) =>
        new RandomMarkets(5, 3, 1, 4).ForAll(25, (market, settings) =>
        {
            var goal = new Goal([0], raise);
            var trial = new LieTrial(new(market), settings with { Order = order }, goal, new Effort(), default);
            HashSet<Payoff> brute = [.. Grid(market.Items.Count, 11).Select(values => trial.Exact([values], 1000))];
            HashSet<Payoff> listed =
            [
                .. new StrategySpace(new(market), goal).All().Select(values => trial.Exact([values], 1000)),
            ];
            var found = Search(market, settings with { Order = order }, goal);

            Assert.Subset(listed, brute);
            Assert.True(found.ProvedOptimal);
            Assert.DoesNotContain(brute, payoff => payoff.Beats(found.Best));
            Assert.Equal(found.Best, trial.Exact([.. found.Values], 1000));
        });

    [Fact]
    public void A_coalition_gains_where_neither_member_can_alone()
    {
        var market = new MarketBuilder().AddItem("a", 0, 9).AddBuyer("1", 6).AddBuyer("2", 5).Build();
        var found = Search(market, new(), new Goal([0, 1]));

        Assert.Equal(
            (new Fraction(1), new Fraction(6), true),
            (found.Sincere.Profit.Mean, found.Best.Profit.Mean, found.ProvedOptimal));
    }

    // At 5 she still demands a. She escapes it only from the later row and by tying it with nothing, which forgoes b.
    [Theory]
    [InlineData(0, -7)]
    [InlineData(1, -2)]
    public void Raising_a_price_reports_the_least_it_costs(int row, int gain)
    {
        var builder = new MarketBuilder().AddItem("a", 0, 9).AddItem("b", 0, 0);
        var market = row == 0
            ? builder.AddBuyer("me", 0, 2).AddBuyer("rival", 5, null).Build()
            : builder.AddBuyer("rival", 5, null).AddBuyer("me", 0, 2).Build();
        var found = Search(market, new(), new Goal([row], Raise: 0));

        Assert.Equal((new Fraction(0), new Fraction(5)), (found.Sincere.Price.Mean, found.Best.Price.Mean));
        Assert.True(found.ProvedOptimal);
        Assert.Equal(new Fraction(gain), found.Gain.Profit.Mean);
    }

    [Fact]
    public void Two_buyers_who_could_bid_an_uncapped_item_up_for_ever_are_never_called_optimal()
    {
        var market = new MarketBuilder().AddItem("a").AddBuyer("1", 2).AddBuyer("2", 3).Build();

        Assert.False(Search(market, new(), new Goal([0, 1], Raise: 0)).ProvedOptimal);
    }

    [Fact]
    public void A_small_budget_samples_and_proves_nothing()
    {
        var builder = new MarketBuilder().AddItem("a", 0, 5, 20).AddItem("b", 0, 10, 1).AddBuyer("me", 100, 104);
        var market = Enumerable.Range(0, 24).Aggregate(builder, (more, buyer) => more.AddBuyer($"{buyer}", 50, null))
            .AddBuyer("x", null, 50).AddBuyer("y", null, 50).Build();
        var found = Search(market, new(), new Goal([0]), budget: 3000);

        Assert.False(found.ProvedOptimal);
        Assert.Equal(500, found.Runs);
        Assert.InRange(found.Best.Profit.Mean.ToDouble(), found.Sincere.Profit.Mean.ToDouble(), 104);
        Assert.NotNull(found.Gain.Profit.Interval);
    }

    [Fact]
    public void Under_lottery_the_listed_strategies_reach_every_payoff_that_brute_force_does() =>
        new RandomMarkets(3, 3, 1, 4, Rules: true).ForAll(25, (market, settings) =>
        {
            var goal = new Goal([0]);
            var trial = new LieTrial(new(market), settings with { Mechanism = Mechanism.Lottery }, goal,
                new Effort(), default);

            Assert.Subset(
                new StrategySpace(new(market), goal, Mechanism.Lottery).All()
                    .Select(values => trial.Exact([values], 1000)).ToHashSet(),
                Grid(market.Items.Count, 6).Select(values => trial.Exact([values], 1000)).ToHashSet());
        });

    [Fact]
    public void A_sampled_search_recommends_only_clear_gains_and_never_rules_one_out()
    {
        var (lies, doubts) = (0, 0);
        new RandomMarkets(16, 4, 2, 40).ForAll(100, (wide, settings) =>
        {
            var market = wide.WithItems(item => item with { Cap = item.Floor });
            long budget = settings.Seed % 2 == 0 ? 99 : 900;
            var found = Search(market, settings, new Goal([0]), budget);
            var bold = new ManipulationSearch(new(market), settings, SearchBudget.Of(budget), default).Find(0);
            if (found.Gain.Profit.Interval is var (low, high))
            {
                Assert.Equal(IsLie(found), low > 0);
                Assert.True(high > 0 || new Bounds(new(market)).OfProfit(0).Most == 0);
                (lies, doubts) = (
                    lies + (IsLie(found) ? 1 : 0), doubts + (bold.Gain > 0 && !bold.ClearlyGains ? 1 : 0));
            }

            bool IsLie(Manipulation result) => !result.Values[0].Entries.SequenceEqual(market.ValuesOf(0).Entries);
        });

        Assert.True(lies > 0 && doubts > 0, $"{lies} clear lies and {doubts} doubtful ones");
    }

    [Fact]
    public void A_sampled_lie_keeps_no_change_that_adds_nothing()
    {
        // She misses the draw for a while she waits for b, where she has little hope. Nobody wants c or d.
        var builder = new MarketBuilder().AddItem("a", 0, 0).AddItem("b", 0, 0).AddItem("c", 0, 9).AddItem("d", 0, 9)
            .AddBuyer("me", 100, 101, 1, 2).AddBuyer("x", 5, null, null, null).AddBuyer("y", 5, null, null, null);
        var market = Enumerable.Range(0, 200)
            .Aggregate(builder, (more, buyer) => more.AddBuyer($"{buyer}", null, 5, null, null)).Build();

        Assert.All([1UL, 2UL, 3UL, 4UL], seed =>
        {
            var found = Search(market, new() { Seed = seed }, new Goal([0]), budget: 3000);

            Assert.NotNull(found.Runs);
            Assert.Single(Enumerable.Range(0, 4), item => found.Values[0][item] != market.ValuesOf(0)[item]);
        });
    }

    [Fact]
    public void Two_buyers_raise_a_price_that_no_single_change_moves()
    {
        var found = Manipulation.Search(new(PaperExample.Market), new(), [new([0, 2], Raise: PaperExample.B)])[0];

        Assert.Equal(new Fraction(6), found.Best.Price.Mean);
    }

    [Theory]
    [InlineData(1, null)]
    [InlineData(2, null)]
    [InlineData(2, 0)]
    public void No_built_in_strategy_beats_the_search_where_bands_are_too_wide_for_a_proof(int members, int? raise) =>
        new RandomMarkets(6, 4, 1, 400).ForAll(25, (market, settings) =>
        {
            var goal = new Goal([.. market.BuyerIndexes().Take(members)], raise);
            var trial = new LieTrial(new(market), settings, goal, new(), default);
            var found = Search(market, settings, goal, budget: 5000);
            ValueStrategy[] builtIn =
            [
                new PersistStrategy(), new InformedStrategy(Publications.Earlier(market, settings)),
                new ShadeStrategy(0.9m), new ShillStrategy(), new InflateStrategy(avoidLoss: true),
                .. market.Items.Where(item => item.Units > 0).Select(item => new InflateStrategy(item.Name)),
            ];

            Assert.Null(found.Runs);
            Assert.DoesNotContain(builtIn, strategy => trial
                .Exact([.. goal.Members.Select(buyer => strategy.ActOn(new(market, buyer)))], 1000).Beats(found.Best));
        });

    [Theory]
    [InlineData(new int[0], null, "needs at least one buyer")]
    [InlineData(new[] { 0, 2, 0 }, null, "buyer '1' twice")]
    [InlineData(new[] { 5 }, null, "buyer index 5")]
    [InlineData(new[] { -1 }, null, "buyer index -1")]
    [InlineData(new[] { 0 }, 4, "item index 4")]
    [InlineData(new[] { 0 }, -1, "item index -1")]
    public void A_goal_that_does_not_fit_the_market_is_refused(int[] members, int? raise, string message)
    {
        var goal = new Goal(members, raise);

        Assert.Contains(
            message, Assert.Throws<InvalidInputException>(() => Search(PaperExample.Market, new(), goal)).Message);
    }

    private static Manipulation Search(Market market, AuctionSettings settings, Goal goal, long budget = 2_000_000) =>
        Manipulation.Search(new(market), settings, [goal], budget)[0];

    private static void AssertNoGain(Market market, AuctionSettings settings)
    {
        var found = Search(market, settings, new Goal([(int)settings.Seed % market.Buyers.Count]));
        Assert.Equal((true, Fraction.Zero), (found.ProvedOptimal, found.Gain.Profit.Mean));
    }

    private static IEnumerable<Valuation> Grid(int items, int top) =>
        Enumerable
            .Range(0, items)
            .Aggregate<int, IEnumerable<Valuation>>([Valuation.Of([])], (partial, item) =>
                partial.SelectMany(values =>
                    Enumerable.Range(-1, top + 2).Select(value => values.With(item, value < 0 ? null : value))));
}
