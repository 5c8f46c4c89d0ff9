using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// Whether the order of the items' rows, in which MAPR calls its lotteries, can change what buyers expect.
/// </summary>
internal static class ListedOrder
{
    private const int MostTrials = 200;

    /// <summary>
    /// It can when two items go by lottery, in some order of the rows, and a chain of buyers links them: whichever is
    /// called first takes its winner out of the other's market. Under `paper` order one is enough, since the rows also
    /// decide how far other prices have risen when it is called. Lotteries are looked for in trial auctions.
    /// </summary>
    public static bool CanMatter(StrategyProfile profile, AuctionSettings settings, CancellationToken cancellation)
    {
        if (!settings.Mechanism.CallsLotteries || settings.LotteryOrder != LotteryOrder.Listed)
        {
            return false;
        }

        int[] cluster = Clusters(profile);
        var sizes = cluster.CountBy(first => first).ToDictionary();
        Dictionary<int, int> firstDrawn = [];
        int trials = Math.Clamp(Expectation.DefaultRuns(profile, settings) / 20, 2, MostTrials);
        for (int trial = 0; trial < trials; trial++)
        {
            var shuffled = settings with { LotteryOrder = LotteryOrder.Random, Seed = (ulong)trial };
            if (LotteriesOf(profile, shuffled, cancellation) is not { } lotteries)
            {
                return true;
            }

            foreach (var (item, _, _) in lotteries)
            {
                firstDrawn.TryAdd(cluster[item], item);
                if (firstDrawn[cluster[item]] != item
                    || (settings.Order == AuctionOrder.Paper && sizes[cluster[item]] > 1))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>
    /// Null if the auction fails, as a script of reports written for the listed order may in another.
    /// </summary>
    private static IReadOnlyList<Lottery>? LotteriesOf(
        StrategyProfile profile, AuctionSettings settings, CancellationToken cancellation)
    {
        try
        {
            return DirectEngine.Run(profile, settings, cancellation).Lotteries;
        }
        catch (AuctionFailedException)
        {
            return null;
        }
    }

    /// <summary>
    /// For each item, one that stands for all those which buyers link it to by being willing to pay both floors.
    /// </summary>
    private static int[] Clusters(StrategyProfile profile)
    {
        var items = profile.Market.Items;
        int[] parent = [.. Enumerable.Range(0, items.Count)];
        for (int buyer = 0; buyer < profile.Market.Buyers.Count; buyer++)
        {
            int? first = null;
            foreach (var (item, value) in profile.ActedValuesOf(buyer).Entries)
            {
                if (items[item].Units > 0 && value >= items[item].Floor)
                {
                    int root = RootOf(item);
                    parent[root] = first ??= root;
                }
            }
        }

        return [.. Enumerable.Range(0, items.Count).Select(RootOf)];

        int RootOf(int item)
        {
            while (parent[item] != item)
            {
                item = parent[item] = parent[parent[item]];
            }

            return item;
        }
    }
}
