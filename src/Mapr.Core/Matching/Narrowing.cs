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
    private readonly List<int>[] claimsByItem;
    private readonly Claim[] claims;
    private readonly UnitMatching matching;
    private readonly bool[] inClosure;
    private List<Claim> leftOver;
    private bool isMinimal;

    private Narrowing(IReadOnlyList<DemandGroup> groups, int[] unitsLeft)
    {
        this.groups = groups;
        Dictionary<int, List<int>> demanders = [];
        foreach (var (index, group) in groups.Index())
        {
            foreach (int item in group.Demand)
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(demanders, item, out _) ??= []).Add(index);
            }
        }

        items = [.. demanders.Keys.Order()];
        claimsByItem = Array.ConvertAll(items, item => demanders[item]);
        claims = [.. groups.Select(group => new Claim(new int[group.Demand.Length], group.Members.Count))];
        int[] filled = new int[claims.Length];
        for (int item = 0; item < items.Length; item++)
        {
            foreach (int index in claimsByItem[item])
            {
                claims[index].Items[filled[index]++] = item;
            }
        }

        matching = new UnitMatching(Array.ConvertAll(items, item => unitsLeft[item]));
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
            int[] demanders = inClosure[item] ? [.. claimsByItem[item].FindAll(index => claims[index].Buyers > 0)] : [];
            if (inClosure[item] && !needed.Contains(demanders) && !TryDrop(demanders))
            {
                needed.Add(demanders);
            }
        }

        return [.. items.Where((_, item) => inClosure[item])];
    }

    private bool TryDrop(int[] demanders)
    {
        Array.ForEach(demanders, index => matching.Resize(claims[index], 0));
        if (ContainsOverDemand())
        {
            return true;
        }

        Array.ForEach(demanders, index => matching.Resize(claims[index], groups[index].Members.Count));
        leftOver = [.. demanders.Select(index => claims[index])];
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
