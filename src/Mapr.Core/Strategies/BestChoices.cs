using Mapr.Core.Markets;

namespace Mapr.Core.Strategies;

internal static class BestChoices
{
    /// <summary>
    /// What leaves a buyer most at any prices, ascending, with taking nothing first when it is as good. An item with a
    /// null price is passed over. <see cref="DemandScanner"/> answers the seller, where speed matters.
    /// </summary>
    public static List<int> BestItems(this Valuation values, Func<int, long?> priceOf)
    {
        List<int> best = [Item.Nothing];
        long most = 0;
        foreach (var (item, value) in values.Entries)
        {
            if (value - priceOf(item) is { } surplus && surplus >= most)
            {
                best.RemoveRange(0, surplus > most ? best.Count : 0);
                best.Add(item);
                most = surplus;
            }
        }

        return best;
    }
}
