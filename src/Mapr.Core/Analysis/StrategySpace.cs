using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// The value functions worth trying. An item's level is its value less its floor, and its width is how far its price
/// can rise. A demand depends only on differences between levels, and only as far as the widths reach, so a finite
/// list stands for every value function. docs/analysis.md gives the argument.
/// </summary>
internal sealed class StrategySpace
{
    // Ten items have some ten million orders, even at fixed prices.
    private const int MostItemsListed = 9;
    private const int MostItemsVaried = 30;

    private readonly Market market;
    private readonly Goal goal;
    private readonly int[] onOffer;
    private readonly long[] widths;

    public StrategySpace(StrategyProfile profile, Goal goal, Mechanism? mechanism = null)
    {
        mechanism ??= Mechanism.Mapr;
        market = profile.Market;
        this.goal = goal;
        onOffer = [.. Enumerable.Range(0, market.Items.Count).Where(item => market.Items[item].Units > 0)];
        widths = new long[market.Items.Count];
        CanBeListed = onOffer.Length <= MostItemsListed;
        Bounds others = new(profile, goal.Members, mechanism), everyone = new(profile, mechanism: mechanism);
        foreach (int item in onOffer)
        {
            // A price rises only while more buyers than units demand it. Then one of them is not a manipulator.
            var (_, floor, cap, units) = mechanism.Offer(market.Items[item]);
            bool othersBoundIt = profile.AllFollowValues && goal.Members.Count <= units;
            widths[item] = (othersBoundIt ? others.OfPrice(item).Most : cap ?? everyone.OfPrice(item).Most) - floor;
            CanBeListed &= othersBoundIt || cap is not null;
        }
    }

    /// <summary>Whether <see cref="All"/> is certain to cover every value function.</summary>
    public bool CanBeListed { get; }

    /// <summary>How far the item's price can rise.</summary>
    public long WidthOf(int item) => widths[item];

    /// <summary>The length of <see cref="All"/>; null if it is more than the limit or covers too little.</summary>
    public int? CountUpTo(int limit)
    {
        // Each order of all the items has at least one entry for each combination of their widths.
        double fewest = onOffer.Aggregate(Orderings.Count(onOffer.Length), (count, item) =>
            count * (widths[item] + 1.0));
        return CanBeListed && fewest <= limit && Extend([], 0, 0).Take(limit + 1).Count() is var length
            && length <= limit
            ? length
            : null;
    }

    /// <summary>One value function for each way of behaving, or a few more.</summary>
    public IEnumerable<Valuation> All() => Extend([], lowest: 0, deepest: 0).Select(ranked =>
        Valuation.Of(ranked.Select(entry => (entry.Item, ValueAt(entry.Item, entry.Level)))));

    /// <summary>The plans that differ from this one in one value, the boldest changes first.</summary>
    public IEnumerable<Valuation[]> Neighbours(Valuation[] plan, int steps) => goal.Members
        .SelectMany((buyer, member) => Moves(buyer, plan[member], steps).Select((move, rank) => (member, move, rank)))
        .OrderBy(entry => entry.rank)
        .Select(entry => plan.With(entry.member, entry.move.Item, entry.move.Value));

    /// <summary>
    /// Changes to one value each, the boldest first: hold on to an item, give it up, and steps in between.
    /// </summary>
    private IEnumerable<(int Item, long? Value)> Moves(int buyer, Valuation values, int steps)
    {
        var truth = market.ValuesOf(buyer);
        int[] varied =
        [
            .. onOffer
                .Where(item => onOffer.Length <= MostItemsVaried || truth[item] is not null || item == goal.Raise)
                .OrderByDescending(item => item == goal.Raise ? long.MaxValue : truth[item] - market.Items[item].Floor),
        ];
        var levels = values
            .Entries.Select(entry => (entry.Item, Level: entry.Value - market.Items[entry.Item].Floor))
            .Where(entry => market.Items[entry.Item].Units > 0)
            .OrderByDescending(entry => entry.Level)
            .Take(2)
            .ToArray();
        return varied
            .SelectMany(item => LevelsFor(item).Select((level, rank) => (Rank: rank, Item: item, Level: level)))
            .OrderBy(move => move.Rank)
            .Select(move => (move.Item, Value: move.Level is { } level ? ValueAt(move.Item, level) : (long?)null))
            .Where(move => move.Value != values[move.Item]);

        IEnumerable<long?> LevelsFor(int item)
        {
            long holding = Math.Max(0, Array.Find(levels, entry => entry.Item != item).Level) + widths[item] + 1;
            var between = Enumerable.Range(0, steps).Select(step => (long?)((Int128)holding * step / steps));
            return new long?[] { holding, null, widths[item], widths[item] + 1, holding - 1 }
                .Concat(between)
                .Distinct();
        }
    }

    private long ValueAt(int item, long level) => Math.Min(market.Items[item].Floor + level, Limits.Ticks);

    /// <summary>
    /// Ranks choices from the top down, ending with taking nothing; the items never ranked are blank. The next choice
    /// lies between the lowest level so far and one tick below the deepest that a rising price can push any of them.
    /// It recurses once for each of at most nine items.
    /// </summary>
    private IEnumerable<(int Item, long Level)[]> Extend((int Item, long Level)[] ranked, long lowest, long deepest)
    {
        for (long level = lowest; level >= deepest; level--)
        {
            yield return Array.ConvertAll(ranked, entry => (entry.Item, entry.Level - level));
            foreach (int item in onOffer)
            {
                bool tiesInOrder = ranked.Length == 0 || level < lowest || item > ranked[^1].Item;
                if (tiesInOrder && !Array.Exists(ranked, entry => entry.Item == item))
                {
                    foreach (var whole in Extend(
                            [.. ranked, (item, level)],
                            level,
                            Math.Min(deepest, level - widths[item] - 1)))
                    {
                        yield return whole;
                    }
                }
            }
        }
    }
}
