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
        List<int> best = [];
        for (int buyer = 0; buyer < profile.Market.Buyers.Count; buyer++)
        {
            long most = 0;
            best.Clear();
            best.Add(Item.Nothing);
            foreach (var (item, value) in profile.ActedValuesOf(buyer).Entries)
            {
                if (items[item].Units > 0 && value - prices[item] is var profit && profit >= most)
                {
                    best.RemoveRange(0, profit > most ? best.Count : 0);
                    best.Add(item);
                    most = profit;
                }
            }

            foreach (int item in best.Where(item => item != Item.Nothing))
            {
                demand[item] += 1.0 / best.Count;
            }
        }

        return demand;
    }
}
