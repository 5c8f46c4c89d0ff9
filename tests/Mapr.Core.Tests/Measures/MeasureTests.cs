using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Measures;
using Mapr.Core.Strategies;
using MathNet.Numerics.Statistics;

namespace Mapr.Core.Tests.Measures;

public class MeasureTests
{
    private static readonly StrategyProfile Sincere = new(PaperExample.Market);

    [Fact]
    public void The_papers_example_measures_as_its_table_says()
    {
        var measures = new OutcomeMeasures(Sincere).Of(DirectEngine.Run(Sincere, PaperExample.Logged(seed: 2)));

        // The profits are 0, 4, 1, 4 and 3, whose ten gaps add up to 22.
        Assert.Equal(
            [32, 20, 12, 0.8, 0.4, 22.0 / (5 * 12), 2, 2, 1, 7, 2.4, 0.8, 0],
            Measure.InOrder(measures.Keys).Where(name => name != Measure.Questions).Select(name => measures[name]));
    }

    [Fact]
    public void A_twin_is_measured_over_the_buyers_who_were_strategic_in_its_pair()
    {
        var measuring = new OutcomeMeasures(Sincere.With("4", new ShadeStrategy(0.5m)));
        var twin = measuring.Of(DirectEngine.Run(Sincere, PaperExample.Logged(seed: 2)));

        Assert.Equal((4, 2), (twin["profit_strategy_shade"], twin["profit_strategy_sincere"]));
    }

    [Fact]
    public void Groups_are_measured_in_the_users_units_and_buyers_without_one_are_left_out()
    {
        var market = new MarketBuilder().AddItem("a", floor: 0.1m, units: 2)
            .AddBuyer("x", 0.2m).AddBuyer("y", 0.3m).AddBuyer("z", 0m)
            .SetGroup("x", "poor").SetGroup("z", "poor").Build();
        var measures = new OutcomeMeasures(new StrategyProfile(market)).AtFloors([0, 0, Item.Nothing]);

        Assert.Equal(0.3, measures[Measure.BuyerSurplus]);
        Assert.Equal((0.05, 0.5), (measures["profit_group_poor"], measures["served_group_poor"]));
        Assert.Equal(["poor"], Measure.Subjects(measures.Keys, Measure.ServedOfGroup));
    }

    [Theory]
    [InlineData(0, new long[0])]
    [InlineData(0, new long[] { 0, 0 })]
    [InlineData(0, new long[] { 7, 7, 7 })]
    [InlineData(0.75, new long[] { 0, 9, 0, 0 })]
    [InlineData(0.25, new long[] { 1, 2, 3, 4 })]
    [InlineData(0.5, new long[] { -5, 5 })]
    public void The_gini_coefficient_stays_between_0_and_1_even_with_losses(double expected, long[] amounts) =>
        Assert.Equal(expected, Inequality.Gini(amounts));

    [Fact]
    public void An_interval_is_students()
    {
        // From tables, t is 2.7764 for four degrees of freedom; the standard error is the root of a half.
        var estimate = SampleMean.Of(new RunningStatistics([1, 2, 3, 4, 5]));

        Assert.Equal(3, estimate.Mean);
        Assert.Equal(2.7764 * Math.Sqrt(0.5), estimate.Margin.Value, precision: 3);
        Assert.True(estimate.IsClear);
    }

    [Fact]
    public void One_sample_has_no_interval() =>
        Assert.Equal(new SampleMean(1, 8, null), SampleMean.Of(new RunningStatistics([8])));

    [Fact]
    public void Intervals_cover_the_true_mean_19_times_in_20()
    {
        var random = new SeededRandom(1);
        int covered = Enumerable.Range(0, 2000).Count(_ =>
            !SampleMean.Of(new RunningStatistics(Enumerable.Range(0, 30).Select(_ => random.Below(101) - 50.0)))
                .IsClear);

        Assert.InRange(covered, 1870, 1930);
    }

    [Fact]
    public void The_free_market_keeps_floors_and_lets_prices_pass_the_caps()
    {
        var market = new MarketBuilder().AddItem("a", 1, 2).AddItem("b", 5, 6)
            .AddBuyer("x", 9, null).AddBuyer("y", 7, null).AddBuyer("z", null, 8).Build();
        var outcome = Baselines.FreeMarket(market);

        Assert.Equal([7, 5], outcome.Prices);
        Assert.Equal([0, Item.Nothing, 1], outcome.Allocation);
    }

    [Fact]
    public void The_pure_lottery_gives_equal_chances_and_never_a_loss()
    {
        var market = new MarketBuilder().AddItem("best", floor: 2).AddItem("next", floor: 2).AddItem("dear", floor: 50)
            .AddBuyer("x", 100, 3, 9).AddBuyer("y", 5, 4, 9).AddBuyer("z", 4, 2, null).Build();
        int[][] draws =
            [.. Enumerable.Range(0, 3000).Select(
                seed => Baselines.PureLottery(market, (ulong)seed).Allocation.ToArray())];

        Assert.All(draws, allocation => Assert.Equal([Item.Nothing, 0, 1], allocation.Order()));
        Assert.All([0, 1, 2], buyer => Assert.InRange(draws.Count(allocation => allocation[buyer] == 0), 920, 1080));
    }

    [Fact]
    public void An_indifferent_buyer_is_split_among_her_first_choices()
    {
        // At these prices buyer 1 gains 1 from c or d, and buyer 3 gains 4 from c alone.
        Assert.Equal([1, 0, 2.5, 1.5], FirstChoices.At(Sincere, [5, 4, 4, 6]));
    }
}
