using Mapr.Core.Auction;

namespace Mapr.Core.Mechanisms.MaprAuction;

/// <summary>
/// Step 8's buyers, narrowed by the rationing rules to those who draw lots: first by the item's reserves, and then to
/// the best priority. Only winners leave a crowd, so it is sorted again only when the reserves' claims change.
/// </summary>
internal sealed class Crowd(Ledger ledger, int item, int[] buyers)
{
    // Those whom the reserves admit, best priority first. The ones before `next` have been entrants.
    private (int Priority, int Buyer)[] admitted = [];
    private int next;
    private int[] claims = [];
    private Entrants? entrants;

    /// <summary>The entrants for the item's next unit.</summary>
    public Entrants Narrow()
    {
        var rules = ledger.Catalogue.Rules;
        if (!rules.FavoursAnyone)
        {
            return entrants ??= new Entrants(item, buyers, rules.Chances);
        }

        int[] earlier = claims;
        claims = ledger.ClaimsOn(item);
        bool claimsChanged = !claims.AsSpan().SequenceEqual(earlier);
        if (!claimsChanged && entrants is { Count: > 0 })
        {
            return entrants;
        }

        if (claimsChanged || next == admitted.Length)
        {
            Admit();
        }

        int first = next;
        while (next < admitted.Length && admitted[next].Priority == admitted[first].Priority)
        {
            next++;
        }

        return entrants = new(item, Array.ConvertAll(admitted[first..next], entry => entry.Buyer), rules.Chances);
    }

    private void Admit()
    {
        var catalogue = ledger.Catalogue;
        int[] waiting = Array.FindAll(buyers, buyer => !ledger.HasLeft(buyer));
        int[] kept = ledger.Narrowing(claims, claim => waiting.Any(buyer => catalogue.IsKeptFor(claim, buyer)));
        admitted =
        [
            .. waiting
                .Where(buyer => kept is [] || kept.Any(reserve => catalogue.IsKeptFor(reserve, buyer)))
                .Select(buyer => (catalogue.Rules.PriorityOf(buyer, item), buyer)),
        ];
        Array.Sort(admitted);
        next = 0;
    }
}
