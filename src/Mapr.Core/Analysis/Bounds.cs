using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>The range that a price or a profit must lie in, whatever the lotteries do.</summary>
internal sealed class Bounds
{
    private readonly StrategyProfile profile;
    private readonly long[] highestPrices;
    private readonly bool followsDemands;

    /// <summary>
    /// A price rises only while someone who demands the item would pay more, so it stays within the values.
    /// </summary>
    public Bounds(StrategyProfile profile, IReadOnlyCollection<int>? leavingOut = null, Mechanism? mechanism = null)
    {
        this.profile = profile;
        followsDemands = mechanism?.PromisesEquilibrium ?? true;
        Item[] items = [.. profile.Market.Items.Select((mechanism ?? Mechanism.Mapr).Offer)];
        highestPrices = [.. items.Select(item => item.Floor)];
        foreach (int buyer in Enumerable.Range(0, profile.Market.Buyers.Count).Except(leavingOut ?? []))
        {
            foreach (var (item, value) in profile.ActedValuesOf(buyer).Entries)
            {
                highestPrices[item] = Math.Max(highestPrices[item], Math.Min(value, items[item].Cap ?? value));
            }
        }

        // Prices that need not follow values are bound by caps alone. With no cap, values are the best guide.
        for (int item = 0; item < items.Length && !(profile.AllFollowValues && followsDemands); item++)
        {
            highestPrices[item] = items[item].Cap ?? highestPrices[item];
        }
    }

    public (long Least, long Most) OfPrice(int item) => (profile.Market.Items[item].Floor, highestPrices[item]);

    public (long Least, long Most) OfProfit(int buyer)
    {
        var acceptable = profile[buyer] is ReportingStrategy || !followsDemands
            ? Enumerable.Range(0, highestPrices.Length).Select(item => (Item: item, Value: highestPrices[item]))
            : profile.ActedValuesOf(buyer).Entries;
        (long least, long most) = (0, 0);
        foreach (var (item, acted) in acceptable)
        {
            if (profile.Market.Items[item] is { Units: > 0, Floor: var floor } && acted >= floor)
            {
                long value = profile.Market.ValuesOf(buyer)[item] ?? 0;
                (least, most) = (
                    Math.Min(least, value - Math.Min(acted, highestPrices[item])),
                    Math.Max(most, value - floor));
            }
        }

        return (least, most);
    }
}
