using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mapr.Core.Matching;

/// <summary>
/// Lines 7 to 14 of the paper's Figure 1: go through a set of items and drop each one if what remains still contains
/// an over-demanded set. The paper matches from scratch for each item. This repairs one matching, and skips the items
/// whose answer is already known. The set is given as the groups who demand only its items.
/// </summary>
internal sealed class Narrowing
{
    private readonly IReadOnlyList<DemandGroup> groups;

    // Everything else numbers the items by their place here, so the cost follows the set and not the market.
    private readonly int[] items;
    private readonly int[][] claimsByItem;
    private readonly Claim[] claims;
    private readonly UnitMatching matching;
    private readonly SpareUnits spareUnits;
    private readonly List<Claim> leaving = [];
    private readonly bool[] inClosure;
    private List<Claim> leftOver;
    private bool isMinimal;

    // These loops are long but seldom entered, so the runtime would never get round to optimising them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Narrowing(IReadOnlyList<DemandGroup> groups, int[] unitsLeft)
    {
        this.groups = groups;
        int[] places = ArrayPool<int>.Shared.Rent(unitsLeft.Length);
        (items, int[] unfilled) = NumberItems(groups, places);
        claimsByItem = Array.ConvertAll(unfilled, count => new int[count]);
        claims = new Claim[groups.Count];
        for (int index = claims.Length - 1; index >= 0; index--)
        {
            int[] demand = [.. groups[index].Demand];
            foreach (ref int item in demand.AsSpan())
            {
                item = places[item];
                claimsByItem[item][--unfilled[item]] = index;
            }

            claims[index] = new Claim(demand, groups[index].Members.Count);
        }

        ArrayPool<int>.Shared.Return(places);
        matching = new UnitMatching(Array.ConvertAll(items, item => unitsLeft[item]));
        spareUnits = new SpareUnits(matching, items.Length);
        inClosure = new bool[items.Length];

        // Those with the fewest choices go first, which leaves the fewest paths to find.
        leftOver = [.. claims.OrderBy(claim => claim.Items.Length)];
    }

    /// <summary>The minimal over-demanded set that `paper` order picks, ascending; empty if there is none.</summary>
    public static int[] FirstToLast(IReadOnlyList<DemandGroup> groups, int[] unitsLeft) =>
        Narrow(groups, unitsLeft, fromLast: false);

    /// <summary>The minimal over-demanded set that `prices-first` picks, ascending; empty if there is none.</summary>
    public static int[] LastToFirst(IReadOnlyList<DemandGroup> groups, int[] unitsLeft) =>
        Narrow(groups, unitsLeft, fromLast: true);

    private static int[] Narrow(IReadOnlyList<DemandGroup> groups, int[] unitsLeft, bool fromLast) =>
        groups is not [var only] ? new Narrowing(groups, unitsLeft).Run(fromLast)
        : only.Members.Count > only.Demand.Sum(item => (long)unitsLeft[item]) ? only.Demand
        : [];

    /// <summary>
    /// The demanded items, ascending, and how many groups demand each. Writes each one's place among them into
    /// <paramref name="places"/>, which may hold anything: an entry is believed only if the list agrees with it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Items, int[] Demanders) NumberItems(IReadOnlyList<DemandGroup> groups, int[] places)
    {
        List<int> met = [], counts = [];
        foreach (var group in groups)
        {
            foreach (int item in group.Demand)
            {
                if ((uint)places[item] >= met.Count || met[places[item]] != item)
                {
                    places[item] = met.Count;
                    met.Add(item);
                    counts.Add(0);
                }

                CollectionsMarshal.AsSpan(counts)[places[item]]++;
            }
        }

        int[] items = [.. met], demanders = [.. counts];
        Array.Sort(items, demanders);
        for (int place = 0; place < items.Length; place++)
        {
            places[items[place]] = place;
        }

        return (items, demanders);
    }

    private int[] Run(bool fromLast)
    {
        if (!ContainsOverDemand())
        {
            return [];
        }

        // An item outside the closure is in no minimal set, and one with the demanders of a needed item is needed too.
        HashSet<int[]> needed = new(new SequenceComparer<int>());
        for (int step = 0; step < items.Length && !isMinimal; step++)
        {
            int item = fromLast ? items.Length - 1 - step : step;
            if (inClosure[item] && DemandersOf(item) is var demanders && !needed.Contains(demanders)
                && (spareUnits.Suffice(CollectionsMarshal.AsSpan(leaving), leftOver) || !TryDrop(demanders)))
            {
                needed.Add(demanders);
            }
        }

        return [.. items.Where((_, item) => inClosure[item])];
    }

    /// <summary>The places of the claims that would go with an item. Also lists them as leaving.</summary>
    private int[] DemandersOf(int item)
    {
        // An item is looked at once, so its own list can be closed up.
        int[] demanders = claimsByItem[item];
        leaving.Clear();
        foreach (int index in demanders)
        {
            if (claims[index].Buyers > 0)
            {
                demanders[leaving.Count] = index;
                leaving.Add(claims[index]);
            }
        }

        return leaving.Count == demanders.Length ? demanders : demanders[..leaving.Count];
    }

    private bool TryDrop(int[] demanders)
    {
        Array.ForEach(demanders, index => matching.Resize(claims[index], 0));
        if (ContainsOverDemand())
        {
            return true;
        }

        Array.ForEach(demanders, index => matching.Resize(claims[index], groups[index].Members.Count));
        leftOver = [.. leaving];
        return false;
    }

    private bool ContainsOverDemand()
    {
        var closure = matching.Maximize(leftOver);
        if (closure.Count == 0)
        {
            return false;
        }

        Array.Clear(inClosure);
        closure.ForEach(item => inClosure[item] = true);
        leftOver.RemoveAll(claim => claim.Unmatched == 0);

        // The closure of a single buyer left over has no smaller over-demanded set inside it.
        isMinimal = leftOver is [{ Unmatched: 1 }];
        return true;
    }
}
