using Mapr.Core.Auction;
using Mapr.Core.Generation;
using Mapr.Core.Launches;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Generation;

public class PopulationBuilderTests
{
    private static readonly Assumptions Alike = new() { Spread = 0, IncomeEffect = 0 };

    [Theory]
    [InlineData(1, "0.15", "0.3")]
    [InlineData(2, "0", "0")]
    [InlineData(3, "4", "1")]
    public void At_the_floors_each_item_is_demanded_by_exactly_its_applicants(
        ulong seed, string premium, string falloff)
    {
        var assumed = new Assumptions { Premium = Number(premium), Falloff = Number(falloff), Choices = 9 };

        var market = Build(Counts((500, 70), (0, 5), (90_000, 0), (-20, 31)), assumed, seed);

        Assert.Equal([70, 5, 0, 31], Enumerable.Range(0, 4).Select(item => Buyers(market).Count(
            buyer => Ranking(market, buyer)[0] == item)));
        Assert.All(
            Buyers(market), buyer => Assert.Equal(3, Surpluses(market, buyer).Distinct().Count(left => left > 0)));
    }

    [Fact]
    public void One_item_has_the_log_normal_surplus_that_the_model_states()
    {
        var market = Build(
            Counts((100_000, 100_000)).WithItems(item => item with { Units = 10_000, Cap = null }), new());
        double[] logs = [.. Buyers(market).Select(buyer => Math.Log(Surpluses(market, buyer)[0]))];
        double mean = logs.Average();

        Assert.Equal(Math.Log(15_000), mean, 0.005);
        Assert.Equal(0.5, Math.Sqrt(logs.Average(log => (log - mean) * (log - mean))), 0.005);
        Assert.Equal(16_997, logs.Average(Math.Exp), 100.0);
        Assert.Equal(128_469, DirectEngine.Run(new StrategyProfile(market), new()).Prices[0], 300.0);
        Assert.All(
            market.FindTrait("income").CountBy(band => band), band => Assert.Equal(33_333, band.Value, 700.0));
    }

    [Theory]
    [InlineData(1000, 2000, 3000, 4000)]
    [InlineData(14_000, 3000, 2000, 1000)]
    public void Later_choices_follow_the_Plackett_Luce_model(params int[] applicants)
    {
        var market = Build(Counts([.. applicants.Select(count => (1000L, count))]), new());
        double all = applicants.Sum();

        var seen = Buyers(market).Select(buyer => Ranking(market, buyer))
            .CountBy(order => (order[0], order[1], order[2]));

        Assert.Equal(24, seen.Count());
        foreach (var ((first, second, third), count) in seen)
        {
            double expected = applicants[first] * (applicants[second] / (all - applicants[first]))
                * (applicants[third] / (all - applicants[first] - applicants[second]));
            Assert.Equal(expected, count, 4 * Math.Sqrt(expected));
        }
    }

    [Fact]
    public void A_higher_premium_scales_each_surplus_and_changes_no_ranking_or_income()
    {
        var counts = Counts((100_000, 60), (300_000, 50), (200_000, 40), (150_000, 30));
        var (low, high) = (Build(counts, new() { Premium = 0.1m }), Build(counts, new() { Premium = 0.4m }));

        Assert.Equal(low.FindTrait("income"), high.FindTrait("income"));
        Assert.All(Buyers(low), buyer => Assert.Equal(Ranking(low, buyer), Ranking(high, buyer)));
        Assert.All(Buyers(low), buyer => Assert.Equal(4 * Surpluses(low, buyer)[0], Surpluses(high, buyer)[0], 2.5));
    }

    [Fact]
    public void Demand_rounds_an_item_s_total_and_keeps_its_groups_within_it()
    {
        var counts = Source([new("a", 10, 10, 1)], [new(0, "x", 1), new(0, "y", 1), new(0, "other", 3)]);

        Assert.Equal(["x", "y", "other"], Build(counts, new() { Demand = 0.5m }).Groups);
        Assert.Equal(
            ["x", "x", "y", "y", "other", "other", "other", "other"], Build(counts, new() { Demand = 1.5m }).Groups);
    }

    [Theory]
    [InlineData("0.15", new long[] { 15_000, 10_500, 10_500, 7350 })]
    [InlineData("0", new long[] { 3, 2, 2, 1 })]
    [InlineData("0.00002", new long[] { 3, 2, 2, 1 })]
    public void Each_later_rank_leaves_less_and_ties_leave_the_same(string premium, long[] expected)
    {
        var ranked = Ranked([9, 5, 5, 4, null], marketPrice: null, incomes: null);

        Assert.Equal(expected, Surpluses(Build(ranked, Alike with { Premium = Number(premium) }), 0));
    }

    [Fact]
    public void A_market_price_and_known_incomes_replace_their_guesses()
    {
        var ranked = Ranked([1], marketPrice: 140_000, incomes: [60, 30, 15, 0, 90]);

        var market = Build(ranked, Alike with { IncomeEffect = 1 });

        Assert.Equal([80_000, 40_000, 20_000, 1, 120_000], Buyers(market).Select(buyer => Surpluses(market, buyer)[0]));
        Assert.Equal(["high", "middle", "low", "low", "high"], market.FindTrait("income"));
    }

    [Fact]
    public void With_one_choice_a_ballot_serves_units_over_applicants()
    {
        var market = Build(
            Counts((100, 8), (200, 1)).WithItems(item => item with { Units = 2 }), new() { Choices = 1 });

        int wins = Enumerable.Range(0, 2000).Count(seed => DirectEngine.Run(
            new StrategyProfile(market), new() { Mechanism = Mechanism.Lottery, Seed = (ulong)seed })
                .Allocation[0] == 0);

        Assert.Equal(500, wins, 70.0);
    }

    [Fact]
    public void A_newcomer_has_her_group_s_rules_though_the_first_launch_had_nobody_in_it()
    {
        var recipe = new MarketRecipe { Buyers = 0, Values = ValueModel.Income };
        var rules = new RationingRules { OfGroups = [("low", 3, 1)] };
        var arrivals = new Arrivals(new MarketGenerator(recipe, 1).MakeMarket().WithRules(rules), recipe, 1, 1);

        var newcomers = Enumerable.Range(0, 30).Select(number => arrivals[number]);

        Assert.Equal(
            [("high", 1), ("low", 3), ("middle", 1)],
            newcomers.Select(one => (one.Group, one.Chances)).Distinct().Order());
    }

    [Fact]
    public void Fixed_point_agrees_with_floating_point()
    {
        foreach (decimal x in new[] { -9.5m, -0.7m, 0, 0.001m, 0.693m, 4.2m })
        {
            var (factor, doublings) = FixedPoint.Exp(FixedPoint.From(x));
            Assert.Equal(1, Math.ScaleB(factor, doublings - FixedPoint.Bits) / Math.Exp((double)x), 1e-10);
        }

        Assert.All(
            [1, 3, 52_000, long.MaxValue],
            whole => Assert.Equal(Math.Log(whole), Math.ScaleB(FixedPoint.Log(whole), -FixedPoint.Bits), 1e-9));
    }

    private static decimal Number(string text) =>
        decimal.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    private static Market Build(Market source, Assumptions assumed, ulong seed = 1) =>
        PopulationBuilder.Build(source, assumed, seed);

    private static Market Counts(params (long Price, int Applicants)[] items) => Source(
        [.. items.Select((item, index) => new Item($"i{index}", item.Price, item.Price, 1))],
        [.. items.Select((item, index) => new ApplicantCount(index, null, item.Applicants))]);

    private static Market Source(Item[] items, ApplicantCount[] counts) =>
        new(Tick.One, items, [], ValueTable.Of(items.Length, []))
        {
            KnownDemand = new() { Counts = counts, MarketPrices = new long?[items.Length] },
        };

    /// <summary>Buyers who all give these points to items that cost 100,000.</summary>
    private static Market Ranked(long?[] points, long? marketPrice, long[] incomes)
    {
        var row = Valuation.Of(points.Index().Where(cell => cell.Item is not null)
            .Select(cell => (cell.Index, cell.Item.Value)));
        int buyers = incomes?.Length ?? 1;
        return new(
            Tick.One,
            [.. points.Select((_, index) => new Item($"i{index}", 100_000, 100_000, 1))],
            [.. Enumerable.Range(0, buyers).Select(MarketGenerator.BuyerName)],
            ValueTable.Of(points.Length, Enumerable.Repeat(row, buyers)))
        {
            KnownDemand = new() { MarketPrices = [.. points.Select(_ => marketPrice)], Incomes = incomes },
        };
    }

    private static IEnumerable<int> Buyers(Market market) => Enumerable.Range(0, market.Buyers.Count);

    private static int[] Ranking(Market market, int buyer) =>
    [
        .. market.ValuesOf(buyer).Entries.OrderByDescending(entry => entry.Value - market.Items[entry.Item].Floor)
            .Select(entry => entry.Item),
    ];

    private static long[] Surpluses(Market market, int buyer) =>
        [.. Ranking(market, buyer).Select(item => market.ValuesOf(buyer)[item].Value - market.Items[item].Floor)];
}
