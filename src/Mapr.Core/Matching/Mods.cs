namespace Mapr.Core.Matching;

/// <summary>
/// The paper's Figure 1: MODS finds a minimal over-demanded set of items. Buyers are matched in order, and it starts
/// from the first who cannot be. Her closure does not depend on later buyers, so they are left waiting.
/// </summary>
internal sealed class Mods(DemandSituation demands, int[] unitsLeft)
{
    private readonly RankedMatching matching = new(unitsLeft);
    private readonly Claim?[] claims = new Claim?[demands.BuyerCount];

    /// <summary>Lines 7 to 14: the minimal over-demanded set within a closure, ascending.</summary>
    public static int[] Narrow(DemandSituation demands, int[] unitsLeft, IEnumerable<int> closure)
    {
        int[] items = [.. closure.Order()];
        var within = items.SelectMany(demands.GroupsDemanding).Distinct().Where(group => group.DemandsOnly(items));
        return Narrowing.FirstToLast([.. within], unitsLeft);
    }

    /// <summary>Lines 2 to 6 find the closure. Empty when every buyer can be matched.</summary>
    public int[] Find() => Narrow(demands, unitsLeft, matching.FirstClosure());

    /// <summary>Call when a buyer has reported or left.</summary>
    public void Follow(int buyer)
    {
        if (claims[buyer] is { } withdrawn)
        {
            matching.Resize(withdrawn, 0);
        }

        claims[buyer] = demands.GroupOf(buyer) is { NeedsItem: true } group
            ? new(group.Demand, 0) { Rank = buyer }
            : null;
        if (claims[buyer] is { } claim)
        {
            matching.Resize(claim, 1);
        }
    }

    public void NoteDraw(int item, int winner)
    {
        Follow(winner);
        matching.RemoveUnits(item, 1);
    }
}
