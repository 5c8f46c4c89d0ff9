using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Core.Tests.Mechanisms;

namespace Mapr.Core.Tests.Equilibrium;

/// <summary>Three buyers want item a, and each test states who was served. The five conditions hold.</summary>
public class OrderOfServiceTests
{
    private static readonly int[] InOrder = [1, 2, 3];

    public static TheoryData<string> Names => [.. Mechanism.All.Select(mechanism => mechanism.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_better_priority_may_not_be_passed_over(string name)
    {
        var market = Crowded(units: 1).SetPriority("3", 5).Build();

        Assert.Empty(Faults(name, market, InOrder, 2));
        Assert.StartsWith(
            "Condition 6: buyer '3' was passed over for item 'a' in favour of buyer '1', although she has the better",
            Assert.Single(Faults(name, market, InOrder, 0)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_priority_for_the_item_overrides_the_buyers_own(string name)
    {
        var market = Crowded(units: 1).SetPriority("3", 0).SetPriority("3", "a", 9).SetPriority("1", 5).Build();

        Assert.Empty(Faults(name, market, InOrder, 0));
        Assert.Contains("better priority", Assert.Single(Faults(name, market, InOrder, 2)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_reserve_may_not_go_to_others_while_its_group_wants_it(string name)
    {
        var market = Crowded(units: 2).SetGroup("3", "old").AddReserve("a", "old", 1).Build();

        Assert.Empty(Faults(name, market, InOrder, 2, 0));
        Assert.All(Faults(name, market, InOrder, 0, 1), fault => Assert.Contains("kept for 'old'", fault));
        Assert.NotEmpty(Faults(name, market, InOrder, 0, 1));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_group_gets_no_favour_beyond_its_reserve(string name)
    {
        var market = Crowded(units: 2)
            .SetGroup("2", "old").SetGroup("3", "old").AddReserve("a", "old", 1).SetPriority("1", 0).Build();

        Assert.Empty(Faults(name, market, InOrder, 1, 0));
        Assert.Contains("buyer '1' was passed over", Assert.Single(Faults(name, market, InOrder, 1, 2)));
    }

    [Theory]
    [InlineData("priority")]
    [InlineData("lottery")]
    public void The_queue_must_be_whole_and_followed(string name)
    {
        var market = Crowded(units: 1).Build();

        Assert.Empty(Faults(name, market, [2, 1, 3], 1));
        Assert.Contains("earlier in the queue", Assert.Single(Faults(name, market, InOrder, 1)));
        Assert.All([null, [1, 1, 3], [0, 1, 2], [1, 2]], (int[] places) =>
            Assert.Contains("a place of their own", Assert.Single(Faults(name, market, places, 0))));
    }

    [Fact]
    public void Under_the_lottery_a_price_above_the_floor_is_above_the_cap()
    {
        var stated = PaperExample.Market.Run(new() { Mechanism = Mechanism.Priority }).Stated;

        Assert.Empty(Mechanism.Priority.Check(stated));
        Assert.Contains(Mechanism.Lottery.Check(stated), violation => violation.Condition == 1);
    }

    [Fact]
    public void Under_mapr_a_buyer_is_passed_over_only_in_draws_that_she_entered()
    {
        // She wants b while a is drawn, and loses b to a better priority. With the draws swapped she would have come.
        var market = Queues.Ranking([1, 1], "a", "a", "ba", "b").SetPriority("3", 1).SetPriority("4", 0).Build();
        var stated = market.Run().Stated;
        var swapped = stated with { Lotteries = [.. stated.Lotteries.Reverse()] };

        Assert.Equal([0, 1], stated.RationedOf(2));
        Assert.Empty(Mechanism.Mapr.Check(stated));
        Assert.Equal(2, Assert.Single(Mechanism.Mapr.Check(swapped)).Buyer);
    }

    private static MarketBuilder Crowded(int units) => Queues.Ranking([units], "a", "a", "a");

    private static IEnumerable<string> Faults(string name, Market market, int[] places, params int[] served) =>
        Mechanism.All.Single(mechanism => mechanism.Name == name)
            .Check(new StatedResult(
                market,
                market.ValuesOf,
                [0],
                [.. market.BuyerIndexes().Select(buyer => served.Contains(buyer) ? 0 : Item.Nothing)],
                buyer => served.Contains(buyer) ? [] : [0],
                [.. served.Select(winner => new Lottery(0, 1, winner))],
                places))
            .Select(violation => violation.Description);
}
