using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Questions;

namespace Mapr.Core.Analysis;

/// <summary>
/// A point of <see cref="AuctionPathCache"/> at which prices stop rising: a lottery, or the end. It has what the
/// manipulators demanded there, and enough to take a ledger there without asking anyone.
/// </summary>
internal sealed class CachedStage
{
    // A demand is a set of bits: one for each item, and the highest for taking nothing.
    public const int MostItems = 63;
    private const ulong Nothing = 1UL << MostItems;
    private const ulong HasLeft = 0;

    private readonly long[] pricesOnOffer;
    private readonly Member[] members;
    private readonly (int Buyer, int Chances)[] entrants;
    private readonly int prize;

    /// <param name="ledger">The auction at the stop.</param>
    /// <param name="lottery">Null at the end.</param>
    /// <param name="buyers">The manipulators.</param>
    /// <param name="plan">The values that each acts on; null for one who had won before.</param>
    public CachedStage(Ledger ledger, Entrants? lottery, IReadOnlyList<int> buyers, Valuation?[] plan)
    {
        pricesOnOffer = ledger.PricesOnOffer();
        members = new Member[plan.Length];
        for (int index = 0; index < plan.Length; index++)
        {
            ulong demand = plan[index] is { } values ? DemandOf(values) : HasLeft;
            members[index] = new Member(demand, buyers[index], ledger.Allocation[buyers[index]]);
        }

        entrants = lottery is null ? [] : new (int, int)[lottery.Count];
        for (int index = 0; index < entrants.Length; index++)
        {
            entrants[index] = (lottery!.BuyerAt(index), lottery.ChancesAt(index));
        }

        (prize, Places) = (lottery?.Item ?? Item.Nothing, lottery?.Places ?? 0);
        After = lottery is null ? [] : new AuctionPathCache.State?[entrants.Length];
        AllAreOut = Array.TrueForAll(members, member => member.Demand is HasLeft or Nothing);
    }

    public bool IsEnd => prize == Item.Nothing;

    /// <summary>Whether each manipulator had won before or demands only nothing.</summary>
    public bool AllAreOut { get; }

    /// <summary>The sum of the entrants' chances.</summary>
    public long Places { get; }

    /// <summary>The state after each entrant's win, where it has been met.</summary>
    public AuctionPathCache.State?[] After { get; }

    public bool IsReachedBy(Valuation[] plan)
    {
        for (int index = 0; index < members.Length; index++)
        {
            if (members[index].Demand is not HasLeft and var demand && demand != DemandOf(plan[index]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Writes the prices, and at the end the items of the manipulators who won no lottery.</summary>
    public void Enter(Ledger ledger)
    {
        for (int item = 0; item < pricesOnOffer.Length; item++)
        {
            if (pricesOnOffer[item] != PriceList.Unavailable)
            {
                ledger.Prices[item] = pricesOnOffer[item];
            }
        }

        foreach (var member in members)
        {
            if (member.Demand != HasLeft)
            {
                ledger.Allocation[member.Buyer] = member.Received;
            }
        }
    }

    /// <summary>Records the win of the entrant who holds a place, counted from 0, and returns her index.</summary>
    public int Award(Ledger ledger, long place)
    {
        int index = 0;
        while ((place -= entrants[index].Chances) >= 0)
        {
            index++;
        }

        ledger.Record(new Lottery(prize, entrants.Length, entrants[index].Buyer));
        return index;
    }

    public int IndexOf(int buyer) => Array.FindIndex(entrants, entrant => entrant.Buyer == buyer);

    private ulong DemandOf(in Valuation values)
    {
        var (demand, best) = (Nothing, 0L);
        var cells = values.Cells;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            int item = values.ItemAt(cell);
            if (cells[cell] - pricesOnOffer[item] is var surplus && surplus >= best)
            {
                (demand, best) = ((surplus == best ? demand : 0) | (1UL << item), surplus);
            }
        }

        return demand;
    }

    private readonly record struct Member(ulong Demand, int Buyer, int Received);
}
