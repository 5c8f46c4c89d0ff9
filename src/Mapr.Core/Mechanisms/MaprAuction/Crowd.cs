using Mapr.Core.Auction;

namespace Mapr.Core.Mechanisms.MaprAuction;

/// <summary>
/// Step 8's buyers, narrowed by the rationing rules to those who draw lots: the group of the item's first reserve that
/// has a unit and a taker, and then the best priority. Only winners leave a crowd and reserves only shrink, so it is
/// sorted once for each reserve, however many units are drawn.
/// </summary>
internal sealed class Crowd(Ledger ledger, int item, int[] buyers)
{
    private const int OpenToAll = -1;

    // Those whom the present reserve admits, best priority first. The ones before `next` have been entrants.
    private (int Priority, int Buyer)[] admitted = [];
    private int next;
    private int reserve = OpenToAll;
    private Entrants? entrants;

    /// <summary>The entrants for the item's next unit.</summary>
    public Entrants Narrow()
    {
        var rules = ledger.Catalogue.Rules;
        if (!rules.FavoursAnyone)
        {
            return entrants ??= new Entrants(item, buyers, rules.Chances);
        }

        bool isUsedUp = reserve != OpenToAll && ledger.ReservesLeft[reserve] == 0;
        if (!isUsedUp && entrants is { Count: > 0 })
        {
            return entrants;
        }

        if (isUsedUp || next == admitted.Length)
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
        reserve = catalogue.ReservesOf(item).FirstOrDefault(
            kept => ledger.ReservesLeft[kept] > 0 && waiting.Any(buyer => catalogue.IsKeptFor(kept, buyer)), OpenToAll);
        admitted =
        [
            .. waiting
                .Where(buyer => reserve == OpenToAll || catalogue.IsKeptFor(reserve, buyer))
                .Select(buyer => (catalogue.Rules.PriorityOf(buyer, item), buyer)),
        ];
        Array.Sort(admitted);
        next = 0;
    }
}
