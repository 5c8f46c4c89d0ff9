namespace Mapr.Core.Matching;

/// <summary>
/// Narrows all the unsold items from last to first, lottery after lottery, without starting again each time. That
/// narrowing ends inside the shortest run of first items that contains an over-demanded set. So one matching is kept,
/// in which groups are served in the order of the last item they demand, and only what changed is repaired.
/// </summary>
/// <param name="demands">Followed through its list of changes, which nobody else may clear.</param>
/// <param name="units">The units left at the start.</param>
internal sealed class EarliestOverDemand(DemandSituation demands, int[] units)
{
    private readonly int[] unitsLeft = [.. units];
    private readonly RankedMatching matching = new(units);
    private readonly Dictionary<DemandGroup, Claim> claims = [];
    private readonly Dictionary<Claim, DemandGroup> groups = [];
    private int[] last = [];
    private (int Item, long Revision) lastDraw = (0, -1);

    // How many more draws of the same item are known to have the same set, and how far ahead to look next time.
    private int drawsAssured;
    private int foresight = 1;

    /// <summary>Whether the set last found is the one before, with the same buyers but for the winner.</summary>
    public bool IsRepeat { get; private set; }

    /// <summary>Call once the winner has left the situation.</summary>
    public void NoteDraw(int item)
    {
        RemoveUnits(item, 1);
        lastDraw = (item, demands.Revision);
    }

    /// <summary>The minimal over-demanded set, ascending; empty if there is none.</summary>
    public int[] Find()
    {
        bool onlyWinnerLeft = demands.Revision == lastDraw.Revision;
        drawsAssured = onlyWinnerLeft ? drawsAssured - 1 : -1;
        int[] found = drawsAssured >= 0 || (onlyWinnerLeft && LookAhead()) ? last : Search();
        IsRepeat = onlyWinnerLeft && found.SequenceEqual(last);
        return last = found;
    }

    /// <summary>
    /// A draw leaves its set as over-demanded as it was, and brings an earlier set at most one unit closer to being so.
    /// If no earlier set appears even with some units of the item taken away, that many more draws need no search.
    /// </summary>
    private bool LookAhead()
    {
        int draws = Math.Min(foresight, unitsLeft[lastDraw.Item] - 1);
        RemoveUnits(lastDraw.Item, draws);
        bool holds = Search().SequenceEqual(last);
        RemoveUnits(lastDraw.Item, -draws);
        (drawsAssured, foresight) = holds ? (draws, (2 * draws) + 1) : (-1, draws / 4);
        return holds;
    }

    private void RemoveUnits(int item, int count)
    {
        matching.RemoveUnits(item, count);
        unitsLeft[item] -= count;
    }

    private int[] Search()
    {
        FollowChanges();
        return matching.FirstClosure() is { Count: > 0 } closure
            ? Narrowing.LastToFirst([.. matching.ClaimsWithin(closure).Select(claim => groups[claim])], unitsLeft)
            : [];
    }

    private void FollowChanges()
    {
        foreach (var group in demands.Changes)
        {
            if (!group.NeedsItem)
            {
                continue;
            }

            if (!claims.TryGetValue(group, out var claim))
            {
                claims[group] = claim = new Claim(group.Demand, 0) { Rank = group.Demand[^1] };
                groups[claim] = group;
            }

            matching.Resize(claim, group.Members.Count);
            if (claim.Buyers == 0)
            {
                claims.Remove(group);
                groups.Remove(claim);
            }
        }

        demands.ClearChanges();
    }
}
