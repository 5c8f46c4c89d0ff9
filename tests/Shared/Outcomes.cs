using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Tests;

internal static class Outcomes
{
    public static Outcome Run(this Market market, AuctionSettings settings = null) =>
        DirectEngine.Run(new StrategyProfile(market), settings ?? new AuctionSettings());

    public static IEnumerable<int> BuyerIndexes(this Market market) => Enumerable.Range(0, market.Buyers.Count);

    /// <summary>The same market with every amount multiplied.</summary>
    public static Market Scaled(this Market market, long factor) => new(
        market.Tick,
        [.. market.Items.Select(item => item with { Floor = item.Floor * factor, Cap = item.Cap * factor })],
        market.Buyers,
        ValueTable.Of(market.Items.Count, market.BuyerIndexes().Select(buyer =>
            Valuation.Of(market.ValuesOf(buyer).Entries.Select(entry => (entry.Item, entry.Value * factor))))),
        market.Groups)
    {
        Rules = market.Rules,
    };

    public static void AssertSame(Outcome expected, Outcome actual)
    {
        Assert.Equal(expected.Prices, actual.Prices);
        Assert.Equal(expected.Lotteries, actual.Lotteries);
        Assert.Equal(expected.Allocation, actual.Allocation);
        Assert.Equal(Rationing(expected), Rationing(actual));
    }

    private static IEnumerable<string> Rationing(Outcome outcome) =>
        outcome.Market.BuyerIndexes().Select(buyer => string.Join(',', outcome.RationedOf(buyer)));
}
