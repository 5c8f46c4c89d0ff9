using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mapr.Core.Matching;

/// <summary>
/// The search in a market of at most 64 items, where a set of items fits in the bits of one number. When prices are
/// coarse, a few items can have tens of thousands of different ties. Matching those from scratch for each item, as the
/// paper's Figure 1 does, is then far quicker than repairing a matching that is made of objects.
/// </summary>
/// <remarks>The loops are long but seldom entered, so the runtime is told to optimise them from the start.</remarks>
internal sealed class FewItemsSearch(int[] unitsAtStart) : IOverDemandSearch
{
    public const int MostItems = 64;

    private const int FromRoot = -1;

    private readonly int[] units = [.. unitsAtStart];

    // The groups by their number of choices. Those with the fewest are matched first, which
    // leaves fewest paths to find.
    private readonly List<(ulong Demand, int Buyers, DemandGroup Group)>?[] bySize =
        new List<(ulong, int, DemandGroup)>?[unitsAtStart.Length + 1];

    private readonly Dictionary<DemandGroup, (int Size, int Place)> places = [];
    private readonly List<(ulong Demand, int Buyers)> within = [];

    // The matching: for each item, who holds its units, and how many are free.
    private readonly List<(ulong Demand, int Buyers)>[] holders =
        Array.ConvertAll(unitsAtStart, _ => new List<(ulong, int)>());

    private readonly int[] free = new int[unitsAtStart.Length];
    private ulong itemsWithRoom;

    // For each item that a path has reached, the holders who would move to it: their item and their place in its list.
    private readonly (int Item, int Place)[] reachedFrom = new (int, int)[unitsAtStart.Length];
    private readonly int[] reached = new int[unitsAtStart.Length];
    private ulong seen;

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
            ulong demand = 0;
            foreach (int item in group.Demand)
            {
                demand |= 1UL << item;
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
        ulong set = ulong.MaxValue, found = FindOverDemand(set);
        for (int item = units.Length - 1; item >= 0 && found != 0; item--)
        {
            ulong bit = 1UL << item;
            if ((found & bit) == 0)
            {
                set &= ~bit;
            }
            else if (FindOverDemand(set & ~bit) is not 0 and var smaller)
            {
                (set, found) = (set & ~bit, smaller);
            }
        }

        return [.. Enumerable.Range(0, units.Length).Where(item => (found >> item & 1) == 1)];
    }

    /// <summary>
    /// Matches those who demand only items of the set. If one cannot be, returns her alternating closure, which is
    /// over-demanded. Otherwise no subset is, by Hall's theorem, and it returns the empty set.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong FindOverDemand(ulong set)
    {
        itemsWithRoom = 0;
        for (int item = 0; item < units.Length; item++)
        {
            holders[item].Clear();
            free[item] = units[item];
            itemsWithRoom |= units[item] > 0 ? 1UL << item : 0;
        }

        foreach (var (demand, buyers) in CollectionsMarshal.AsSpan(within))
        {
            for (int unmatched = (demand & ~set) == 0 ? buyers : 0, count; unmatched > 0; unmatched -= count)
            {
                count = (demand & itemsWithRoom) != 0 ? TakeFreeUnits(demand, unmatched) : Augment(demand, unmatched);
                if (count == 0)
                {
                    return seen;
                }
            }
        }

        return 0;
    }

    /// <summary>Gives up to so many buyers an item that they demand, and returns how many got it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TakeFreeUnits(ulong demand, int buyers)
    {
        // Comparing the first and last choice is enough to keep the items about equally full.
        ulong open = demand & itemsWithRoom;
        int first = BitOperations.TrailingZeroCount(open), last = BitOperations.Log2(open);
        int item = free[first] >= free[last] ? first : last, count = Math.Min(buyers, free[item]);
        holders[item].Add((demand, count));
        free[item] -= count;
        itemsWithRoom &= free[item] == 0 ? ~(1UL << item) : ulong.MaxValue;
        return count;
    }

    /// <summary>Searches breadth first for holders who can make room. Returns the number of buyers matched.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Augment(ulong demand, int buyers)
    {
        seen = 0;
        int reachedCount = 0;
        Reach(demand, FromRoot, 0);
        for (int next = 0; next < reachedCount; next++)
        {
            // The latest holders have the most choices, and so are the likeliest to have one with room.
            int item = reached[next];
            for (int place = holders[item].Count - 1; place >= 0; place--)
            {
                ulong theirs = holders[item][place].Demand;
                if ((theirs & itemsWithRoom) != 0)
                {
                    return Shift(demand, buyers, item, place);
                }

                Reach(theirs, item, place);
            }
        }

        return 0;

        void Reach(ulong items, int item, int place)
        {
            for (ulong fresh = items & ~seen; fresh != 0; fresh &= fresh - 1)
            {
                reachedFrom[reached[reachedCount++] = BitOperations.TrailingZeroCount(fresh)] = (item, place);
            }

            seen |= items;
        }
    }

    /// <summary>
    /// Moves the given holders to an item with room, and everyone behind them on the path one item along.
    /// </summary>
    private int Shift(ulong demand, int buyers, int item, int place)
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
