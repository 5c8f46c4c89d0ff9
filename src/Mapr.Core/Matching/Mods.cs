namespace Mapr.Core.Matching;

/// <summary>The paper's Figure 1: MODS finds a minimal over-demanded set of items.</summary>
internal static class Mods
{
    /// <summary>Matches buyers in order and starts from the first who cannot be matched. Empty when all can be.</summary>
    public static int[] Find(DemandSituation demands, int[] unitsLeft) =>
        Find(demands, unitsLeft, new UnitMatching(unitsLeft), BuyersInOrder(demands));

    /// <summary>The same from a given matching and the claims that it may leave unmatched.</summary>
    public static int[] Find(DemandSituation demands, int[] unitsLeft, UnitMatching matching, IEnumerable<Claim> claims)
    {
        // Lines 2 to 6. Matching later buyers cannot change the closure of the first one left over, so it stops there.
        int[] closure = [.. matching.Maximize(UntilUnmatched(claims)).Order()];

        // Lines 7 to 14.
        var within = closure.SelectMany(demands.GroupsDemanding).Distinct().Where(group => group.DemandsOnly(closure));
        return Narrowing.FirstToLast([.. within], unitsLeft);
    }

    private static IEnumerable<Claim> UntilUnmatched(IEnumerable<Claim> claims)
    {
        foreach (var claim in claims)
        {
            yield return claim;
            if (claim.Unmatched > 0)
            {
                yield break;
            }
        }
    }

    private static IEnumerable<Claim> BuyersInOrder(DemandSituation demands)
    {
        Dictionary<DemandGroup, Claim> claims = [];
        for (int buyer = 0; buyer < demands.BuyerCount; buyer++)
        {
            if (demands.GroupOf(buyer) is { NeedsItem: true } group)
            {
                if (!claims.TryGetValue(group, out var claim))
                {
                    claims[group] = claim = new Claim(group.Demand, 0);
                }

                claim.Buyers++;
                yield return claim;
            }
        }
    }
}
