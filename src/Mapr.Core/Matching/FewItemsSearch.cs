using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mapr.Core.Matching;

/// <summary>
/// The search in a market of so few items that a set of items fits in the bits of one number. When prices are
/// coarse, a few items can have tens of thousands of different ties. Matching those from scratch for each item, as the
/// paper's Figure 1 does, is then far quicker than repairing a matching that is made of objects.
/// </summary>
/// <remarks>The loops are long but seldom entered, so the runtime is told to optimise them from the start.</remarks>
/// <typeparam name="TSet">A number with a bit for each item.</typeparam>
internal sealed class FewItemsSearch<TSet>(int[] unitsAtStart) : IOverDemandSearch
    where TSet : struct, IBinaryInteger<TSet>, IUnsignedNumber<TSet>
{
    private const int FromRoot = -1;

    private readonly int[] units = [.. unitsAtStart];

    // The groups by their number of choices. Those with the fewest are matched first, which
    // leaves fewest paths to find.
    private readonly List<(TSet Demand, int Buyers, DemandGroup Group)>?[] bySize =
        new List<(TSet, int, DemandGroup)>?[unitsAtStart.Length + 1];

    private readonly Dictionary<DemandGroup, (int Size, int Place)> places = [];
    private readonly List<(TSet Demand, int Buyers)> within = [];

    // The matching: for each item, who holds its units, and how many are free.
    private readonly List<(TSet Demand, int Buyers)>[] holders =
        Array.ConvertAll(unitsAtStart, _ => new List<(TSet, int)>());

    private readonly int[] free = new int[unitsAtStart.Length];
    private TSet itemsWithRoom;

    // For each item that a path has reached, the holders who would move to it: their item and their place in its list.
    private readonly (int Item, int Place)[] reachedFrom = new (int, int)[unitsAtStart.Length];
    private readonly int[] reached = new int[unitsAtStart.Length];
    private TSet seen;

    public void Follow(DemandGroup group)
    {
        if (places.Remove(group, out var old))
        {
            var peers = bySize[old.Size]!;
            peers[old.Place] = peers[^1];
            peers.RemoveAt(peers.Count - 1);
            if (old.Place < peers.Count)
            {
                places[peers[old.Place].Group] = old;
            }
        }

        if (group.Members.Count > 0)
        {
            var demand = TSet.Zero;
            foreach (int item in group.Demand)
            {
                demand |= TSet.One << item;
            }

            var peers = bySize[group.Demand.Length] ??= [];
            places[group] = (group.Demand.Length, peers.Count);
            peers.Add((demand, group.Members.Count, group));
        }
    }

    public void RemoveUnits(int item, int count) => units[item] -= count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Narrow()
    {
        within.Clear();
        foreach (var peers in bySize)
        {
            foreach (ref var group in CollectionsMarshal.AsSpan(peers))
            {
                within.Add((group.Demand, group.Buyers));
            }
        }

        // An item outside the last over-demanded set that was found can be dropped without a test.
        TSet set = TSet.AllBitsSet, found = FindOverDemand(set);
        for (int item = units.Length - 1; item >= 0 && found != TSet.Zero; item--)
        {
            TSet bit = TSet.One << item;
            if ((found & bit) == TSet.Zero)
            {
                set &= ~bit;
            }
            else if (FindOverDemand(set & ~bit) is var smaller && smaller != TSet.Zero)
            {
                (set, found) = (set & ~bit, smaller);
            }
        }

        return [.. Enumerable.Range(0, units.Length).Where(item => TSet.IsOddInteger(found >> item))];
    }

    private static int FirstOf(TSet items) => int.CreateTruncating(TSet.TrailingZeroCount(items));

    /// <summary>
    /// Matches those who demand only items of the set. If one cannot be, returns her alternating closure, which is
    /// over-demanded. Otherwise no subset is, by Hall's theorem, and it returns the empty set.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TSet FindOverDemand(TSet set)
    {
        itemsWithRoom = TSet.Zero;
        for (int item = 0; item < units.Length; item++)
        {
            holders[item].Clear();
            free[item] = units[item];
            itemsWithRoom |= units[item] > 0 ? TSet.One << item : TSet.Zero;
        }

        foreach (var (demand, buyers) in CollectionsMarshal.AsSpan(within))
        {
            for (int unmatched = (demand & ~set) == TSet.Zero ? buyers : 0, count; unmatched > 0; unmatched -= count)
            {
                count = (demand & itemsWithRoom) != TSet.Zero
                    ? TakeFreeUnits(demand, unmatched)
                    : Augment(demand, unmatched);
                if (count == 0)
                {
                    return seen;
                }
            }
        }

        return TSet.Zero;
    }

    /// <summary>Gives up to so many buyers an item that they demand, and returns how many got it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TakeFreeUnits(TSet demand, int buyers)
    {
        // Comparing the first and last choice is enough to keep the items about equally full.
        TSet open = demand & itemsWithRoom;
        int first = FirstOf(open), last = int.CreateTruncating(TSet.Log2(open));
        int item = free[first] >= free[last] ? first : last, count = Math.Min(buyers, free[item]);
        holders[item].Add((demand, count));
        free[item] -= count;
        itemsWithRoom &= free[item] == 0 ? ~(TSet.One << item) : TSet.AllBitsSet;
        return count;
    }

    /// <summary>Searches breadth first for holders who can make room. Returns the number of buyers matched.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Augment(TSet demand, int buyers)
    {
        seen = TSet.Zero;
        int reachedCount = 0;
        Reach(demand, FromRoot, 0);
        for (int next = 0; next < reachedCount; next++)
        {
            // The latest holders have the most choices, and so are the likeliest to have one with room.
            int item = reached[next];
            for (int place = holders[item].Count - 1; place >= 0; place--)
            {
                TSet theirs = holders[item][place].Demand;
                if ((theirs & itemsWithRoom) != TSet.Zero)
                {
                    return Shift(demand, buyers, item, place);
                }

                Reach(theirs, item, place);
            }
        }

        return 0;

        void Reach(TSet items, int item, int place)
        {
            for (TSet fresh = items & ~seen; fresh != TSet.Zero; fresh &= fresh - TSet.One)
            {
                reachedFrom[reached[reachedCount++] = FirstOf(fresh)] = (item, place);
            }

            seen |= items;
        }
    }

    /// <summary>
    /// Moves the given holders to an item with room, and everyone behind them on the path one item along.
    /// </summary>
    private int Shift(TSet demand, int buyers, int item, int place)
    {
        for (var step = (Item: item, Place: place); step.Item != FromRoot; step = reachedFrom[step.Item])
        {
            buyers = Math.Min(buyers, holders[step.Item][step.Place].Buyers);
        }

        int count = TakeFreeUnits(holders[item][place].Demand, buyers);
        while (item != FromRoot)
        {
            var (vacated, (leaving, held)) = (holders[item], holders[item][place]);
            vacated[place] = held > count ? (leaving, held - count) : vacated[^1];
            vacated.RemoveRange(vacated.Count - 1, held > count ? 0 : 1);
            (item, place) = reachedFrom[item];
            vacated.Add((item == FromRoot ? demand : holders[item][place].Demand, count));
        }

        return count;
    }
}
