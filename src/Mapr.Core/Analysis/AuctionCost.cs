using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>Foresees the work in an auction, so that default budgets take about as long on any market.</summary>
internal static class AuctionCost
{
    private const int Overhead = 100;

    /// <summary>In units of about one value read.</summary>
    public static long Of(StrategyProfile profile, AuctionSettings settings)
    {
        var market = profile.Market;
        long size = (long)Overhead + market.Values.CellCount + market.Buyers.Count + market.Items.Count;
        return Seller.TakesLongSteps(settings, profile.AllFollowValues)
            ? size
            : size + (long)(Math.Min(RoundsByTick(profile, settings.Seed), settings.MaxRounds) * size / 8);
    }

    /// <summary>
    /// About the most rounds it takes at one tick a round, from a quick run in long steps: each round raises at least
    /// one price by a tick or draws a lottery.
    /// </summary>
    public static double RoundsByTick(StrategyProfile profile, ulong seed, CancellationToken cancellation = default)
    {
        var predictable = profile.AllFollowValues ? profile : new StrategyProfile(profile.Market);
        var outcome = DirectEngine.Run(predictable, new AuctionSettings { Seed = seed }, cancellation);
        return outcome.Lotteries.Count
            + profile.Market.Items.Zip(outcome.Prices).Sum(sale => (double)(sale.Second - sale.First.Floor));
    }
}
