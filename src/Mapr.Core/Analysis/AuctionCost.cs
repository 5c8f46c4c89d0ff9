using Mapr.Core.Auction;
using Mapr.Core.Markets;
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

    /// <summary>
    /// A number of rounds that MAPR at one tick a round must pass through before its last rise in prices, in either
    /// order and however the lots fall, so that a smaller limit is certain to stop it. Every run ends at or above the
    /// prices of the first lottery under `prices-first`, and a round raises a price by at most a tick. Buyers who
    /// follow no values may demand nothing, so they are left out.
    /// </summary>
    public static double FewestRoundsByTick(
        StrategyProfile profile, ulong seed, CancellationToken cancellation = default)
    {
        Strategy absent = new FixedValuesStrategy("absent", Valuation.Of([]));
        var predictable = profile.AllFollowValues
            ? profile
            : profile.With(Enumerable.Range(0, profile.Market.Buyers.Count)
                .Where(buyer => profile[buyer] is ReportingStrategy)
                .Select(buyer => (buyer, absent)));
        var ledger = new Ledger(Catalogue.Of(profile.Market));
        var seller = Seller.For(ledger, new AuctionSettings { Seed = seed }, buyersFollowValues: true);
        DirectEngine.RunToLottery(seller, predictable, cancellation);
        return 1 + profile.Market.Items.Zip(ledger.Prices, (item, price) => price - item.Floor).Append(0).Max();
    }
}
