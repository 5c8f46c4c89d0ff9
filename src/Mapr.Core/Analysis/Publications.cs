using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>Makes what a housing agency would publish, for <see cref="InformedStrategy"/>.</summary>
public static class Publications
{
    internal const int Auctions = 16;

    // They are of the same seeds in every run, so the runs of an experiment on one market share them.
    private static readonly ConditionalWeakTable<Market, ConcurrentDictionary<AuctionSettings, Publication[]>>
        Known = [];

    /// <summary>Of one auction.</summary>
    public static Publication Of(Outcome outcome)
    {
        var items = outcome.Market.Items;
        double[] missing = [.. items.Select(_ => 1.0)];
        int?[] called = new int?[items.Count];
        foreach (var (index, (item, entrants, _)) in outcome.Lotteries.Index())
        {
            missing[item] *= entrants / (entrants + 1.0);
            called[item] = index + 1;
        }

        // Without lotteries there are no entrants to count, but those who were turned away show the odds.
        int[] refused = new int[items.Count];
        for (int buyer = 0; !outcome.Settings.Mechanism.CallsLotteries && buyer < outcome.Allocation.Count; buyer++)
        {
            foreach (int item in outcome.RationedOf(buyer))
            {
                refused[item]++;
            }
        }

        double OddsOf(Item item, int index) => called[index] is not null ? 1 - missing[index]
            : outcome.Sold[index] == item.Units
                && (item.Units == 0 || refused[index] > 0 || outcome.Prices[index] == item.Cap)
                ? item.Units / (item.Units + refused[index] + 1.0)
                : 1;
        bool isOrderRandom = outcome.Settings.LotteryOrder == LotteryOrder.Random;
        return new Publication([.. outcome.Prices], [.. items.Select(OddsOf)], called, isOrderRandom);
    }

    /// <summary>Of 16 auctions of the market among sincere buyers, on seeds of their own.</summary>
    public static IReadOnlyList<Publication> Earlier(
        Market market, AuctionSettings settings, CancellationToken cancellation = default) =>
        Known.GetOrCreateValue(market).GetOrAdd(
            settings with { Seed = 0, KeepLog = false }, shared => Sample(market, shared, "published", cancellation));

    internal static Publication[] Sample(
        Market market, AuctionSettings settings, string purpose, CancellationToken cancellation)
    {
        var sincere = new StrategyProfile(market);
        var publications = new Publication[Auctions];
        ParallelLoop.Run(
            Auctions,
            run => publications[run] = Of(DirectEngine.Run(
                sincere, settings with { Seed = Draws.Derive(settings.Seed, $"{purpose}/{run}") }, cancellation)),
            cancellation);
        return publications;
    }
}
