using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Tests;

internal static class Outcomes
{
    public static Outcome Run(this Market market, AuctionSettings settings = null) =>
        DirectEngine.Run(new StrategyProfile(market), settings ?? new AuctionSettings());

    public static IEnumerable<int> BuyerIndexes(this Market market) => Enumerable.Range(0, market.Buyers.Count);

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
