using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Measures;

internal static class FirstChoices
{
    /// <summary>
    /// How many buyers would choose each item at these prices if nobody were rationed, by the values they act on. A
    /// buyer who is indifferent is split evenly among her choices, of which taking nothing may be one.
    /// </summary>
    public static double[] At(StrategyProfile profile, IReadOnlyList<long> prices)
    {
        var items = profile.Market.Items;
        double[] demand = new double[items.Count];
        for (int buyer = 0; buyer < profile.Market.Buyers.Count; buyer++)
        {
            var best = profile.ActedValuesOf(buyer).BestItems(item => items[item].Units > 0 ? prices[item] : null);
            foreach (int item in best.Where(item => item != Item.Nothing))
            {
                demand[item] += 1.0 / best.Count;
            }
        }

        return demand;
    }
}
