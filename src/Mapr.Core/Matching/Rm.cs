using Mapr.Core.Markets;

namespace Mapr.Core.Matching;

/// <summary>
/// The paper's Figure 2: RM gives every buyer an item she demands and sells out every item priced above its floor.
/// Where buyers are indifferent it reads only demands, prices and input order: groups are matched in the order of
/// their first members, and within a group earlier buyers get the earlier items.
/// </summary>
internal static class Rm
{
    /// <summary>Writes the item of each buyer in the situation who gets one into the allocation.</summary>
    public static void Allocate(DemandSituation demands, int[] unitsLeft, Predicate<int> aboveFloor, int[] allocation)
    {
        DemandGroup[] groups =
            [.. demands.Groups.Where(group => group.Demand[^1] != Item.Nothing).OrderBy(group => group.Members.Min())];

        // Lines 2 to 4: M' sells the items above their floors.
        Claim?[] dearClaims = Array.ConvertAll(groups, group =>
            Array.FindAll(group.Demand, item => item != Item.Nothing && aboveFloor(item)) is { Length: > 0 } dear
                ? new Claim(dear, group.Members.Count)
                : null);
        new UnitMatching(unitsLeft).Maximize(dearClaims.OfType<Claim>());

        // Lines 5 to 8: M'' keeps the pairs of buyers who need an item, and grows until each of them has one.
        var matching = new UnitMatching(unitsLeft);
        Claim[] claims = Array.ConvertAll(groups, group => new Claim(group.Demand, group.Members.Count));
        KeepPairs(group => group.NeedsItem);
        matching.Maximize(claims.Where((_, index) => groups[index].NeedsItem));

        // Line 9: the other pairs of M' come back while their item has a unit left.
        KeepPairs(group => !group.NeedsItem);

        foreach (var (group, claim) in groups.Zip(claims))
        {
            var units = claim
                .Holdings.OrderBy(held => held.Item)
                .SelectMany(held => Enumerable.Repeat(held.Item, held.Units));
            foreach (var (buyer, item) in group.Members.Order().Zip(units))
            {
                allocation[buyer] = item;
            }
        }

        void KeepPairs(Predicate<DemandGroup> ofGroup)
        {
            for (int index = 0; index < groups.Length; index++)
            {
                foreach (var held in ofGroup(groups[index]) ? dearClaims[index]?.Holdings ?? [] : [])
                {
                    if (Math.Min(held.Units, matching.FreeUnits(held.Item)) is > 0 and int count)
                    {
                        matching.Match(claims[index], held.Item, count);
                    }
                }
            }
        }
    }
}
