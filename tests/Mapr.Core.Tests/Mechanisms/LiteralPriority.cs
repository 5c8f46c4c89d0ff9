using Mapr.Core.Markets;
using Mapr.Core.Matching;

namespace Mapr.Core.Tests.Mechanisms;

/// <summary>
/// The priority mechanism as the manual states it, with all values in view: one minimal over-demanded set a round, on
/// amounts multiplied out into slivers.
/// </summary>
internal static class LiteralPriority
{
    public static (long[] Prices, long[] Profits) Run(Market market, Func<int, int?> placeOf)
    {
        Reserve[] parts = [.. market.Items.SelectMany((_, item) => PartsOf(market, item))];
        int m = parts.Length, tick = (2 * m) + 1;
        long[] prices = [.. parts.Select(part => market.Items[part.Item].Floor * tick)];
        long?[] caps = [.. parts.Select(part => market.Items[part.Item].Cap * tick)];
        long?[][] values = [.. market.BuyerIndexes().Select(buyer =>
            parts.Select((part, index) => (market.ValuesOf(buyer)[part.Item] * tick) + m - index).ToArray())];
        while (true)
        {
            long[] profits = [.. market.BuyerIndexes().Select(buyer => Best(buyer, outside: []))];
            var demands = new DemandSituation(values.Length, m);
            foreach (int buyer in market.BuyerIndexes().Where(buyer => profits[buyer] > 0))
            {
                demands.Set(buyer, [.. Enumerable.Range(0, m).Where(part => Surplus(buyer, part) == profits[buyer])]);
            }

            int[] set = Narrowing.LastToFirst([.. demands.Groups], [.. parts.Select(part => part.Units)]);
            int[] inside = [.. market.BuyerIndexes().Where(buyer => demands.GroupOf(buyer)?.DemandsOnly(set) == true)];
            if (set.Length == 0)
            {
                return ([.. market.Items.Select(PriceOf)], [.. profits.Select(Rounded)]);
            }

            if (set.Where(part => prices[part] == caps[part]).ToArray() is [int full])
            {
                var (item, group, _) = parts[full];
                int last = inside.Where(buyer => Surplus(buyer, full) == profits[buyer]).MaxBy(buyer =>
                    (group is not null && group != market.Groups[buyer], market.Rules.PriorityOf(buyer, item),
                        placeOf(buyer)));
                values[last][full] = null;
                continue;
            }

            long rise = set.Select(part => caps[part] - prices[part])
                .Concat(inside.Select(buyer => (long?)profits[buyer] - Best(buyer, set))).Min().Value;
            Assert.True(rise > 0, "A set has at most one item at its cap.");
            Array.ForEach(set, part => prices[part] += rise);
        }

        long? Surplus(int buyer, int part) => values[buyer][part] - prices[part];

        long Best(int buyer, int[] outside) =>
            Enumerable.Range(0, m).Except(outside).Select(part => Surplus(buyer, part)).Append(0).Max().Value;

        long Rounded(long slivers) => (long)Math.Round((double)slivers / tick);

        long PriceOf(Item item, int index) => Enumerable.Range(0, m).Where(part => parts[part].Item == index)
            .Select(part => Rounded(prices[part])).DefaultIfEmpty(item.Floor).Distinct().Single();
    }

    private static IEnumerable<Reserve> PartsOf(Market market, int item)
    {
        Reserve[] kept = [.. market.Rules.Reserves.Where(reserve => reserve.Item == item)];
        return kept.Append(new(item, null, market.Items[item].Units - kept.Sum(reserve => reserve.Units)))
            .Where(part => part.Units > 0);
    }
}
