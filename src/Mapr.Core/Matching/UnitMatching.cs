using System.Diagnostics;

namespace Mapr.Core.Matching;

/// <summary>
/// A matching of buyers to units, made maximum by augmenting paths: the paper's Ma. It departs from the paper in that
/// equal buyers are one claim and equal units one item, so a path can move many at once. Paths are found breadth
/// first, without recursion, each in time linear in the edges it visits.
/// </summary>
internal sealed class UnitMatching(ReadOnlySpan<int> units)
{
    private readonly int[] free = units.ToArray();
    private readonly List<Holding>?[] holdingsByItem = new List<Holding>?[units.Length];

    // An item is skipped while its mark is the current search, or the current sweep once it is proved a dead end.
    private readonly long[] marks = new long[units.Length];

    // For each item reached, the holding whose claim would move to it; null when the root claim demands it.
    private readonly Holding?[] reachedFrom = new Holding?[units.Length];
    private readonly List<int> reached = [];
    private long lastMark;

    /// <summary>Told of each claim that loses a unit to <see cref="RemoveUnits"/> or to an earlier claim.</summary>
    public Action<Claim>? Displaced { get; set; }

    public int FreeUnits(int item) => free[item];

    public IReadOnlyList<Holding> HoldingsOf(int item) => holdingsByItem[item] ?? (IReadOnlyList<Holding>)[];

    /// <summary>
    /// Matches as many buyers of the claims as can be, in order, and returns the alternating closure of those left
    /// over: an over-demanded set, or empty when all are matched. A claim ranked after
    /// <paramref name="lastRank"/> gives up its units when they are needed.
    /// </summary>
    public List<int> Maximize(IEnumerable<Claim> claims, int lastRank = int.MaxValue)
    {
        List<int> closure = [];
        long deadEnd = ++lastMark;
        foreach (var claim in claims)
        {
            TakeFreeUnits(claim);
            while (claim.Unmatched > 0)
            {
                if (!Augment(claim, deadEnd, lastRank))
                {
                    // No later path can leave a full set whose holders demand nothing outside it.
                    reached.ForEach(item => marks[item] = deadEnd);
                    closure.AddRange(reached);
                    break;
                }
            }
        }

        return closure;
    }

    /// <summary>Gives a claim free units of an item it demands.</summary>
    public void Match(Claim claim, int item, int count)
    {
        Debug.Assert(count <= free[item] && claim.Items.Contains(item), "Only free, demanded units are matched.");
        var holdings = holdingsByItem[item] ??= [];
        var holding = Find(holdings.Count < claim.Holdings.Count ? holdings : claim.Holdings, claim, item);
        if (holding is null)
        {
            holding = new Holding(claim, item) { Position = (claim.Holdings.Count, holdings.Count) };
            claim.Holdings.Add(holding);
            holdings.Add(holding);
        }

        holding.Units += count;
        claim.Matched += count;
        free[item] -= count;
    }

    /// <summary>Changes the number of buyers in a claim, freeing the units it no longer needs.</summary>
    public void Resize(Claim claim, int buyers)
    {
        claim.Buyers = buyers;
        while (claim.Unmatched < 0)
        {
            Release(claim.Holdings[^1], Math.Min(claim.Holdings[^1].Units, -claim.Unmatched));
        }
    }

    /// <summary>Takes units of an item away, from its holders if need be. A negative count gives units back.</summary>
    public void RemoveUnits(int item, int count)
    {
        while (free[item] < count)
        {
            var holding = holdingsByItem[item]![^1];
            Displace(holding, Math.Min(holding.Units, count - free[item]));
        }

        free[item] -= count;
    }

    private static Holding? Find(List<Holding> holdings, Claim claim, int item)
    {
        foreach (var holding in holdings)
        {
            if (holding.Item == item && holding.Claim == claim)
            {
                return holding;
            }
        }

        return null;
    }

    private void TakeFreeUnits(Claim claim)
    {
        int[] items = claim.Items;
        for (int looked = 0, index = claim.Cursor; looked < items.Length && claim.Unmatched > 0; looked++)
        {
            if (free[items[index]] > 0)
            {
                Match(claim, items[index], Math.Min(free[items[index]], claim.Unmatched));
                claim.Cursor = index;
            }

            index = index + 1 == items.Length ? 0 : index + 1;
        }
    }

    private bool Augment(Claim root, long deadEnd, int lastRank)
    {
        long search = ++lastMark;
        reached.Clear();
        if (Reach(root, null))
        {
            return true;
        }

        for (int next = 0; next < reached.Count; next++)
        {
            var holdings = holdingsByItem[reached[next]];
            for (int index = 0; index < holdings?.Count; index++)
            {
                var holding = holdings[index];
                if (holding.Claim.Rank > lastRank)
                {
                    Displace(holding, Bottleneck(root, holding.Item, holding.Units));
                    Shift(root, holding.Item);
                    return true;
                }

                if (holding.Claim.Visit != search && Reach(holding.Claim, holding))
                {
                    return true;
                }
            }
        }

        return false;

        bool Reach(Claim claim, Holding? from)
        {
            claim.Visit = search;
            foreach (int item in claim.Items)
            {
                if (marks[item] != search && marks[item] != deadEnd)
                {
                    marks[item] = search;
                    reachedFrom[item] = from;
                    reached.Add(item);
                    if (free[item] > 0)
                    {
                        Shift(root, item);
                        return true;
                    }
                }
            }

            return false;
        }
    }

    private int Bottleneck(Claim root, int end, int units)
    {
        for (var from = reachedFrom[end]; from is not null; from = reachedFrom[from.Item])
        {
            units = Math.Min(units, from.Units);
        }

        return Math.Min(units, root.Unmatched);
    }

    private void Shift(Claim root, int item)
    {
        int count = Bottleneck(root, item, free[item]);
        for (; reachedFrom[item] is { } from; item = from.Item)
        {
            Release(from, count);
            Match(from.Claim, item, count);
        }

        Match(root, item, count);
    }

    private void Displace(Holding holding, int count)
    {
        Release(holding, count);
        Displaced?.Invoke(holding.Claim);
    }

    private void Release(Holding holding, int count)
    {
        holding.Units -= count;
        holding.Claim.Matched -= count;
        free[holding.Item] += count;
        if (holding.Units == 0)
        {
            var (inClaim, inItem) = holding.Position;
            FillWithLast(holding.Claim.Holdings, inClaim).Position.InClaim = inClaim;
            FillWithLast(holdingsByItem[holding.Item]!, inItem).Position.InItem = inItem;
        }
    }

    private static Holding FillWithLast(List<Holding> holdings, int position)
    {
        var last = holdings[position] = holdings[^1];
        holdings.RemoveAt(holdings.Count - 1);
        return last;
    }
}
