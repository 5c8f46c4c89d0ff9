using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Core.Strategies;

namespace Mapr.Core.Measures;

/// <summary>The two ends that capped prices lie between: prices alone decide, or luck alone does.</summary>
internal static class Baselines
{
    /// <summary>Sincere buyers, floors kept and no caps. With no lotteries, neither order nor seed matters.</summary>
    public static Outcome FreeMarket(Market market, CancellationToken cancellation = default) => DirectEngine.Run(
        new StrategyProfile(market.WithItems(item => item with { Cap = null })), new AuctionSettings(), cancellation);

    /// <summary>Sincere buyers who choose in turn at floor prices, under the market's rationing rules.</summary>
    public static Outcome PureLottery(Market market, ulong seed, CancellationToken cancellation = default) =>
        DirectEngine.Run(
            new StrategyProfile(market), new() { Mechanism = Mechanism.Lottery, Seed = seed }, cancellation);
}
