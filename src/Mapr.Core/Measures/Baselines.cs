using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Measures;

/// <summary>The two ends that capped prices lie between: prices alone decide, or luck alone does.</summary>
internal static class Baselines
{
    /// <summary>Sincere buyers, floors kept and no caps. With no lotteries, neither order nor seed matters.</summary>
    public static Outcome FreeMarket(Market market, CancellationToken cancellation = default) => DirectEngine.Run(
        new StrategyProfile(market.WithItems(item => item with { Cap = null })), new AuctionSettings(), cancellation);

    /// <summary>
    /// Random serial dictatorship at floor prices: in a seeded order, each buyer takes the unit left that profits her
    /// most, the first of equals, unless all would bring a loss. Gives each buyer's item.
    /// </summary>
    public static int[] SerialDictatorship(Market market, ulong seed)
    {
        int[] queue = new SeededRandom(Draws.Derive(seed, $"queue")).Shuffled(market.Buyers.Count);
        int[] unitsLeft = [.. market.Items.Select(item => item.Units)];
        int[] allocation = new int[queue.Length];
        foreach (int buyer in queue)
        {
            int best = market.ValuesOf(buyer).BestItems(item => unitsLeft[item] > 0 ? market.Items[item].Floor : null)
                .FirstOrDefault(item => item != Item.Nothing, Item.Nothing);
            allocation[buyer] = best;
            if (best != Item.Nothing)
            {
                unitsLeft[best]--;
            }
        }

        return allocation;
    }
}
