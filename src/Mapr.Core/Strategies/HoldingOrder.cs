using Mapr.Core.Markets;

namespace Mapr.Core.Strategies;

/// <summary>
/// Turns a ranking of capped items into values. A buyer who acts on them demands the first item whatever the prices,
/// turns to the next only when she is rationed on it, and is sincere after the last.
/// </summary>
internal static class HoldingOrder
{
    /// <summary>
    /// The least values, none below the truth, under which each ranked item at its cap beats all later choices at their
    /// floors.
    /// </summary>
    public static Valuation ValuesFor(Buyer buyer, IReadOnlyList<int> ranking)
    {
        if (ranking.Count == 0)
        {
            return buyer.Values;
        }

        var items = buyer.Items;
        var values = buyer.Values.Entries.ToDictionary();
        long toBeat = buyer.Values.Entries.ExceptBy(ranking, entry => entry.Item)
            .Where(entry => items[entry.Item].Units > 0)
            .Select(entry => entry.Value - items[entry.Item].Floor).Append(0).Max();
        foreach (int item in ranking.Reverse())
        {
            values[item] = Math.Max(Math.Min(items[item].Cap!.Value + toBeat + 1, Limits.Ticks), values[item]);
            toBeat = values[item] - items[item].Floor;
        }

        return Valuation.Of(values.Select(entry => (entry.Key, entry.Value)));
    }
}
