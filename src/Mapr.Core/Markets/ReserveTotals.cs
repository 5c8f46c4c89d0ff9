namespace Mapr.Core.Markets;

/// <summary>What a market's reserves come to over all its items.</summary>
internal static class ReserveTotals
{
    /// <summary>
    /// Gives each group the units that rounding item by item cost it. They go to the items with the largest remainders,
    /// earliest first, that still have a unit open.
    /// </summary>
    public static Market RoundTogether(Market market)
    {
        Reserve[] reserves = [.. market.Rules.Reserves];
        int[] open = [.. market.Items.Select(item => item.Units)];
        Array.ForEach(reserves, reserve => open[reserve.Item] -= reserve.Units);
        foreach (var ofGroup in market.Rules.Reserves.Index().Where(entry => entry.Item.Share > 0)
            .GroupBy(entry => entry.Item.Group))
        {
            long owed = (long)ofGroup.Sum(entry => Remainder(entry.Item, market));
            foreach (var (index, reserve) in ofGroup
                .OrderByDescending(entry => Remainder(entry.Item, market)).ThenBy(entry => entry.Item.Item))
            {
                if (owed > 0 && open[reserve.Item] > 0)
                {
                    reserves[index] = reserve with { Units = reserve.Units + 1 };
                    open[reserve.Item]--;
                    owed--;
                }
            }
        }

        return market.WithRules(market.Rules with { Reserves = reserves, ReservesAreRoundedTogether = true });
    }

    /// <summary>For each group, the units that are kept for it and the units that its percentages asked for.</summary>
    public static IEnumerable<(string Group, long Kept, decimal Asked)> ByGroup(Market market) =>
        market.Rules.Reserves is [] ? [] :
        from reserve in market.Rules.Reserves
        group reserve by reserve.Group into ofGroup
        let kept = ofGroup.Sum(reserve => (long)reserve.Units)
        select (ofGroup.Key, kept, kept + ofGroup.Sum(reserve => Remainder(reserve, market)));

    /// <summary>
    /// The reserved units that buyers outside their groups bought below the cap, where no reserve acts.
    /// </summary>
    public static long SoldToOthersBelowCap(
        Market market, IReadOnlyList<long> prices, IReadOnlyList<int> allocation, Func<Item, Item> offer)
    {
        var unfilled = market.Rules.Reserves
            .AggregateBy(reserve => (reserve.Item, (string?)reserve.Group), 0L, (sum, reserve) => sum + reserve.Units)
            .ToDictionary();
        long[] unsold = [.. market.Items.Select(item => (long)item.Units)];
        for (int buyer = 0; buyer < allocation.Count; buyer++)
        {
            if (allocation[buyer] is not Item.Nothing and int item)
            {
                unsold[item]--;
                if (unfilled.GetValueOrDefault((item, market.Groups?[buyer])) > 0)
                {
                    unfilled[(item, market.Groups?[buyer])]--;
                }
            }
        }

        return unfilled.GroupBy(entry => entry.Key.Item)
            .Where(ofItem => prices[ofItem.Key] != offer(market.Items[ofItem.Key]).Cap)
            .Sum(ofItem => Math.Max(0, ofItem.Sum(entry => entry.Value) - unsold[ofItem.Key]));
    }

    private static decimal Remainder(Reserve reserve, Market market) =>
        (market.Items[reserve.Item].Units * reserve.Share) - reserve.Units ?? 0;
}
