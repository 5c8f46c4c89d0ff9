namespace Mapr.Core.Matching;

/// <summary>
/// The search in a market of any size, without starting again for each lottery. Narrowing from last to first ends
/// inside the shortest run of first items that contains an over-demanded set. So one matching is kept, in which groups
/// are served in the order of the last item they demand, and only what changed is repaired.
/// </summary>
internal sealed class GeneralSearch(int[] unitsAtStart) : IOverDemandSearch
{
    private readonly int[] units = [.. unitsAtStart];
    private readonly RankedMatching matching = new(unitsAtStart);
    private readonly Dictionary<DemandGroup, Claim> claims = [];
    private readonly Dictionary<Claim, DemandGroup> groups = [];

    public void Follow(DemandGroup group)
    {
        if (claims.TryGetValue(group, out var claim) && claim.Rank != group.Demand[^1])
        {
            // Its last item has sold out, which brings its turn forward.
            matching.Resize(claim, 0);
            groups.Remove(claim);
            claim = null;
        }

        if (claim is null)
        {
            claims[group] = claim = new Claim(group.Demand, 0) { Rank = group.Demand[^1] };
            groups[claim] = group;
        }

        claim.Keep(group.Demand);
        matching.Resize(claim, group.Members.Count);
        if (claim.Buyers == 0)
        {
            claims.Remove(group);
            groups.Remove(claim);
        }
    }

    public void RemoveUnits(int item, int count)
    {
        matching.RemoveUnits(item, count);
        units[item] -= count;
    }

    public int[] Narrow() => matching.FirstClosure() is { Count: > 0 } closure
        ? Narrowing.LastToFirst(matching.ClaimsWithin(closure).ConvertAll(claim => groups[claim]), units)
        : [];
}
