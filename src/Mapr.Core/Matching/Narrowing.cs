namespace Mapr.Core.Matching;

/// <summary>
/// Lines 7 to 14 of the paper's Figure 1: go through a set of items and drop each one if what remains still contains
/// an over-demanded set. The paper matches from scratch for each item. This repairs one matching, and skips the items
/// whose answer is already known. The set is given as the groups who demand only its items.
/// </summary>
internal static class Narrowing
{
    /// <summary>The minimal over-demanded set that `paper` order picks, ascending; empty if there is none.</summary>
    public static int[] FirstToLast(IReadOnlyList<DemandGroup> groups, int[] unitsLeft) =>
        Narrow(groups, unitsLeft, fromLast: false);

    /// <summary>The minimal over-demanded set that `prices-first` order picks, ascending; empty if there is none.</summary>
    public static int[] LastToFirst(IReadOnlyList<DemandGroup> groups, int[] unitsLeft) =>
        Narrow(groups, unitsLeft, fromLast: true);

    private static int[] Narrow(IReadOnlyList<DemandGroup> groups, int[] unitsLeft, bool fromLast)
    {
        if (groups is [var only])
        {
            return only.Members.Count > only.Demand.Sum(item => (long)unitsLeft[item]) ? only.Demand : [];
        }

        // Items are renumbered from 0, so the cost follows the size of the set and not of the market.
        int[] items = [.. groups.SelectMany(group => group.Demand).Distinct().Order()];
        var claimsByItem = Array.ConvertAll(items, _ => new List<int>());
        var claims = new Claim[groups.Count];
        for (int index = 0; index < claims.Length; index++)
        {
            int[] demand = Array.ConvertAll(groups[index].Demand, item => Array.BinarySearch(items, item));
            claims[index] = new Claim(demand, groups[index].Members.Count);
            Array.ForEach(demand, item => claimsByItem[item].Add(index));
        }

        var matching = new UnitMatching(Array.ConvertAll(items, item => unitsLeft[item]));
        HashSet<int> closure = [.. matching.Maximize(claims)];
        List<Claim> leftOver = [.. claims.Where(claim => claim.Unmatched > 0)];
        HashSet<int[]> needed = new(new SequenceComparer<int>());

        // With one buyer left over the closure is already minimal; an item outside the closure is in no minimal set.
        for (int step = 0; step < items.Length && leftOver is not ([] or [{ Unmatched: 1 }]); step++)
        {
            int item = fromLast ? items.Length - 1 - step : step;
            int[] demanders = [.. claimsByItem[item].Where(index => claims[index].Buyers > 0)];
            if (!closure.Contains(item) || needed.Contains(demanders))
            {
                continue;
            }

            Array.ForEach(demanders, index => matching.Resize(claims[index], 0));
            if (matching.Maximize(leftOver) is { Count: > 0 } smaller)
            {
                closure = [.. smaller];
            }
            else
            {
                Array.ForEach(demanders, index => matching.Resize(claims[index], groups[index].Members.Count));
                leftOver = [.. demanders.Select(index => claims[index])];
                matching.Maximize(leftOver);
                needed.Add(demanders);
            }

            leftOver.RemoveAll(claim => claim.Unmatched == 0);
        }

        return [.. closure.Order().Select(item => items[item])];
    }
}
