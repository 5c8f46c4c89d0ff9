using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Measures;
using Mapr.Core.Mechanisms;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Measures;

public class MeasureRangesTests
{
    // Two flats that four buyers want. At 110 two of them still do, so the price must reach 105 to shed the third.
    private static readonly Market Flats = new MarketBuilder().AddItem("flat", floor: 100, cap: 110, units: 2)
        .AddItem("hut", floor: 50, cap: 60)
        .AddBuyer("a", 200, null).AddBuyer("b", 300, null).AddBuyer("c", 105, null).AddBuyer("d", 102, 40)
        .SetGroup("c", "poor").SetGroup("d", "poor").Build();

    [Theory]
    [InlineData(Measure.Revenue, 210, 220)]
    [InlineData(Measure.Welfare, 210, 520)]
    [InlineData(Measure.BuyerSurplus, 0, 300)]
    [InlineData(Measure.ShareServed, 0.5, 0.5)]
    [InlineData(Measure.UnitsUnsold, 1, 1)]
    [InlineData(Measure.MeanPrice, 105, 110)]
    [InlineData("profit_group_poor", 0, 3.5)]
    [InlineData("served_group_poor", 0, 1)]
    public void Sincere_buyers_are_bound_by_prices_units_and_values(string measure, double least, double most) =>
        Assert.Equal(new(least, most), Under(Mechanism.Mapr, Flats).Of(measure));

    [Fact]
    public void A_ballot_that_is_sure_to_sell_out_has_one_revenue() =>
        Assert.Equal(new(200, 200), Under(Mechanism.Lottery, Flats).Of(Measure.Revenue));

    [Fact]
    public void Liars_may_buy_nothing_or_buy_anything_at_a_loss()
    {
        var ranges = Under(Mechanism.Mapr, Flats, hasLiars: true);

        Assert.Equal(new(0, 280), ranges.Of(Measure.Revenue));
        Assert.Equal(new(-110, 200), ranges.Of(Measure.ProfitOfStrategy + "inflate"));
    }

    [Fact]
    public void A_negative_floor_is_a_profit_to_one_who_values_the_item_at_nothing()
    {
        var market = new MarketBuilder().AddItem("chore", -100, -100).AddBuyer("x", 0m).AddBuyer("y", 0m).Build();
        var ranges = Under(Mechanism.Mapr, market);

        Assert.Equal(new(0, 100), ranges.Of(Measure.BuyerSurplus));
        Assert.Equal(new(-100, -100), ranges.Of(Measure.Revenue));
    }

    [Fact]
    public void A_measure_with_no_definition_has_no_range() =>
        Assert.Equal(MeasureRange.Unbounded, Under(Mechanism.Mapr, Flats).Of("largest_profit"));

    [Fact]
    public void One_of_many_markets_gives_only_typical_amounts()
    {
        var welfare = new MeasureRanges(Flats, allowsLosses: false, Mechanism.Mapr).Of(Measure.Welfare);

        Assert.Equal((0, false, true), (welfare.Least, welfare.IsLeastTypical, welfare.IsMostTypical));
    }

    [Fact]
    public void Every_quantity_has_a_range_and_every_measure_a_quantity()
    {
        string[] names = [.. typeof(Measure).GetFields().Select(constant => (string)constant.GetRawConstantValue())];

        Assert.Contains(Measure.Welfare, names);
        Assert.All(names, name => Assert.NotEqual(MeasureRange.Unbounded, Under(Mechanism.Mapr, Flats).Of(name)));
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(false, -6)]
    [InlineData(true, 0)]
    [InlineData(true, -6)]
    public void No_outcome_leaves_its_range(bool hasLiars, int shift) =>
        new RandomMarkets(Rules: true).ForAll(300, (drawn, settings) =>
        {
            var market = drawn.WithItems(item => item with { Floor = item.Floor + shift, Cap = item.Cap + shift });
            var breakdown = new Breakdown { Weights = [("group", new() { ["g0"] = 3 })] };
            var profile = new StrategyProfile(market);
            profile = !hasLiars ? profile : profile.With(
                market.BuyerIndexes().Where(buyer => buyer % 2 == 0)
                    .Select(buyer => (buyer, (Strategy)new NoisyStrategy(1, 7))));
            foreach (var mechanism in Mechanism.All)
            {
                var ranges = new MeasureRanges(market, hasLiars, mechanism, MarketKnowledge.Whole, null, breakdown);
                var outcome = DirectEngine.Run(profile, settings with { Mechanism = mechanism });
                foreach (var (measure, figure) in new OutcomeMeasures(profile, breakdown).Of(outcome))
                {
                    var range = ranges.Of(measure);
                    Assert.True(
                        (range.IsLeastTypical || figure >= range.Least - 1e-9)
                            && (range.IsMostTypical || figure <= range.Most + 1e-9),
                        $"{mechanism}: {measure} is {figure}, outside {range}");
                }
            }
        });

    private static MeasureRanges Under(Mechanism mechanism, Market market, bool hasLiars = false) =>
        new(market, hasLiars, mechanism, MarketKnowledge.Whole);
}
