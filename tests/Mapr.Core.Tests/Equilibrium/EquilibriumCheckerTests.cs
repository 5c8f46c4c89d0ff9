using Mapr.Core.Equilibrium;
using Mapr.Core.Markets;
using static Mapr.Tests.PaperExample;

namespace Mapr.Core.Tests.Equilibrium;

/// <summary>Each test breaks the equilibrium of the paper's Example 1 in one way.</summary>
public class EquilibriumCheckerTests
{
    private readonly long[] prices = [5, 4, 4, 7];
    private readonly int[] allocation = [O, C, B, A, D];
    private readonly int[][] rationed = [[C], [], [C], [], []];
    private Market market = PaperExample.Market;

    [Fact]
    public void A_price_above_its_cap_breaks_condition_1()
    {
        prices[D] = 8;
        AssertBreaks((1, null, D));
    }

    [Fact]
    public void A_price_below_its_floor_breaks_condition_1()
    {
        prices[A] = 4;
        AssertBreaks((1, null, A));
    }

    [Fact]
    public void An_item_she_does_not_demand_breaks_condition_2()
    {
        allocation[3] = O;
        AssertBreaks((2, 3, O));
    }

    [Fact]
    public void Selling_a_unit_twice_breaks_condition_2()
    {
        allocation[0] = D;
        AssertBreaks((2, null, D));
    }

    [Fact]
    public void Getting_an_item_she_is_rationed_on_breaks_condition_2()
    {
        rationed[1] = [C];
        AssertBreaks((2, 1, C));
    }

    [Fact]
    public void An_unsold_unit_above_the_floor_breaks_condition_3()
    {
        market = market.WithItems(item => item.Name == "d" ? item with { Units = 2 } : item);
        AssertBreaks((3, null, D));
    }

    [Fact]
    public void Rationing_below_the_cap_breaks_condition_4()
    {
        market = market.WithItems(item => item.Name == "c" ? item with { Cap = 5 } : item);
        AssertBreaks((4, 0, C), (4, 2, C));
    }

    [Fact]
    public void Rationing_a_buyer_who_would_not_demand_the_item_breaks_condition_5()
    {
        rationed[3] = [C];
        AssertBreaks((5, 3, C));
        Assert.Equal(
            "Condition 5: buyer '4' is rationed on item 'c', which she would not demand anyway.",
            Check().Single().Description);
    }

    private IEnumerable<Violation> Check() =>
        EquilibriumChecker.Check(market, market.ValuesOf, prices, allocation, buyer => rationed[buyer]);

    private void AssertBreaks(params (int Condition, int? Buyer, int Item)[] expected) =>
        Assert.Equal(expected, Check().Select(violation => (violation.Condition, violation.Buyer, violation.Item)));
}
