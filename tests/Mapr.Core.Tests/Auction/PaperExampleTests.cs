using Mapr.Core.Auction;
using Mapr.Core.Equilibrium;
using Mapr.Core.Markets;
using Mapr.Core.Matching;
using Mapr.Core.Questions;
using Mapr.Core.Strategies;
using static Mapr.Tests.PaperExample;

namespace Mapr.Core.Tests.Auction;

public class PaperExampleTests
{
    private static readonly Market Economy = PaperExample.Market;
    private static readonly int[] OneOfEach = [1, 1, 1, 1];

    [Fact]
    public void Example_1_has_the_demands_of_Table_1_and_is_an_equilibrium()
    {
        long[] prices = [5, 4, 4, 7];
        int[][] rationed = [[C], [], [C], [], []];
        var demands = Economy.BuyerIndexes().Select(buyer => DemandOf(buyer, prices, rationed[buyer])).ToArray();

        Assert.Equal(["od", "c", "b", "a", "d"], demands.Select(Letters));
        Assert.Equal(
            [0, 4, 1, 4, 3],
            demands.Select((demand, buyer) => Economy.ValuesOf(buyer)[demand[^1]] - prices[demand[^1]]));
        Assert.Empty(
            EquilibriumChecker.Check(Economy, Economy.ValuesOf, prices, [O, C, B, A, D], buyer => rationed[buyer]));
    }

    [Fact]
    public void Example_2_has_a_maximum_matching_of_three()
    {
        var (_, claims) = Example2();
        new UnitMatching(OneOfEach).Maximize(claims);

        Assert.Equal(["cd", "c", "c", "a", "d"], claims.Select(claim => Letters(claim.Items)));
        Assert.Equal(3, claims.Sum(claim => claim.Matched));
    }

    [Fact]
    public void Example_3_narrows_c_and_d_to_c()
    {
        var (situation, claims) = Example2();
        var matching = new UnitMatching(OneOfEach);
        matching.Match(claims[0], C, 1);
        matching.Match(claims[3], A, 1);
        matching.Match(claims[4], D, 1);

        Assert.Equal([C, D], matching.Maximize(claims));
        Assert.Equal([C], Mods.Narrow(situation, OneOfEach, matching.Maximize(claims)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Example_4_gives_every_cell_of_Table_2(ulong seed) => AssertTable2(Economy.Run(Logged(seed)));

    [Fact]
    public void A_trace_of_long_steps_ends_with_the_last_row_of_Table_2()
    {
        var last = Trace.Of(Economy.Run(new AuctionSettings { Seed = 2, KeepLog = true }), [0, 1, 2, 3, 4]).Last();

        Assert.Equal([5, 4, 4, 7], last.Prices);
        Assert.Equal(["od", ".", "b", "a", "d"], last.Demands.Select(Letters));
        Assert.Equal(["c", "-", "c", "-", "-"], last.Rationed.Select(Letters));
    }

    [Fact]
    public void RM_sells_both_units_when_two_buyers_are_indifferent()
    {
        var market = new MarketBuilder()
            .AddItem("a", 0, 3, 2)
            .AddBuyer("1", 3)
            .AddBuyer("2", 3)
            .AddBuyer("3", 6)
            .Build();

        Assert.Equal([A, O, A], market.Run().Allocation);
    }

    private static int[] DemandOf(int buyer, long[] prices, int[] rationed) =>
        [
            .. new DemandRequest(0, PriceList.Over(prices), new Question(buyer, 0, rationed, [])).DemandOf(
                Economy.ValuesOf(buyer)),
        ];

    private static (DemandSituation, Claim[]) Example2()
    {
        var situation = new DemandSituation(5, 4);
        Claim[] claims = [.. Economy.BuyerIndexes().Select(buyer => new Claim(DemandOf(buyer, [5, 4, 3, 5], []), 1))];
        foreach (var (buyer, claim) in claims.Index())
        {
            situation.Set(buyer, claim.Items);
        }

        return (situation, claims);
    }
}
