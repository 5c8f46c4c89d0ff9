using Mapr.Core.Launches;
using Mapr.Core.Markets;
using Mapr.Core.Measures;

namespace Mapr.Core.Tests.Launches;

/// <summary>
/// Four launches, worked out on paper. Ann, Bo and Cy come first, Di before the third launch and Ed before the fourth.
/// Ann is served in the first and Bo in the second. Cy gives up after the third. Ed is served in the fourth, and Di is
/// then still waiting. So the waits are 1, 2, 3, 2 and 1.
/// </summary>
public class SeriesTallyTests
{
    private static readonly Market Offer = new MarketBuilder()
        .AddItem("small", 10, 20, units: 3).AddItem("large", 50, 90)
        .AddBuyer("ann", 0m, 0m).SetGroup("ann", "young").SetTrait("ann", "income", "low").Build();

    private readonly SeriesTally tally =
        new(Offer, new LaunchRules(4, null, GiveUpAfter: 3, null), new Breakdown { Traits = ["income"] });

    public SeriesTallyTests()
    {
        Launch(buyers: 3, arrived: 3, [10, 50], (Person("young", "low", failures: 0), Profit: 6, Price: 10));
        Launch(buyers: 2, arrived: 0, [10, 50], (Person("old", "low", failures: 1), Profit: 2, Price: 50));
        Launch(buyers: 2, arrived: 1, [10, 50], winner: null, Person("old", "high", failures: 3));
        Launch(buyers: 2, arrived: 1, [10, 90], (Person("young", "high", failures: 0), Profit: 7, Price: 90));
        tally.AddStillWaiting([Person("young", "low", failures: 2)]);
    }

    [Theory]
    [InlineData(Measure.ShareServed, 3.0 / 5)]
    [InlineData(Measure.ShareGaveUp, 1.0 / 5)]
    [InlineData(Measure.ShareWaiting, 1.0 / 5)]
    [InlineData(Measure.MeanWait, 4.0 / 3)]
    [InlineData(Measure.MeanWaitOfAll, 9.0 / 5)]
    [InlineData(Measure.LongWait, 3)]
    [InlineData(Measure.LongestWait, 3)]
    [InlineData(Measure.Revenue, 150.0 / 4)]
    [InlineData("profit_strategy_sincere", 15.0 / 5)]
    [InlineData("served_group_old", 1.0 / 2)]
    [InlineData("wait_group_old", 2)]
    [InlineData("served_income_low", 2.0 / 3)]
    [InlineData("profit_income_low", 8.0 / 3)]
    [InlineData("wait_income_low", 1.5)]
    [InlineData("share_served_within_1", 2.0 / 5)]
    public void Each_person_counts_once_and_each_total_once_a_launch(string measure, double expected) =>
        Assert.Equal(expected, tally.Overall()[measure], precision: 12);

    [Fact]
    public void Those_who_came_too_late_to_wait_so_long_are_left_out_of_the_share_served_within_it() =>
        Assert.Equal([2.0 / 5, 2.0 / 4], tally.Waits.ServedWithin);

    [Fact]
    public void The_distribution_of_waits_counts_everyone() => Assert.Equal([0.4, 0.4, 0.2], tally.Waits.Shares);

    [Fact]
    public void The_price_index_moves_with_prices_and_not_with_what_is_sold()
    {
        Assert.Equal([10, 50, null, 90], tally.ByLaunch()[Measure.MeanPrice]);
        Assert.Equal([20, 20, 20, 30], tally.ByLaunch()[Measure.PriceIndex]);
    }

    [Fact]
    public void Each_share_knows_how_many_people_it_is_of() =>
        Assert.Equal((5, 3), (tally.Headcounts[Measure.ShareServed], tally.Headcounts["served_income_low"]));

    private static Applicant Person(string group, string income, int failures) =>
        new("someone", Offer.ValuesOf(0), group) { Traits = [income], Failures = failures };

    private void Launch(
        int buyers,
        int arrived,
        long[] prices,
        (Applicant Who, long Profit, long Price)? winner,
        params Applicant[] gaveUp)
    {
        string[] sets = ["group_young", "group_old", "income_low", "income_high"];
        var measures = sets.ToDictionary(set => Measure.ServedOfTrait + set, _ => 0.0);
        measures[Measure.Revenue] = winner?.Price ?? 0;
        tally.Add(
            measures,
            prices,
            new Dictionary<string, (int, double)> { ["sincere"] = (buyers, 0) },
            arrived,
            winner is var (who, profit, _) ? [(who, profit)] : [],
            gaveUp);
    }
}
