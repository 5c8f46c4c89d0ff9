using Mapr.Core.Auction;
using Mapr.Core.Matching;

namespace Mapr.Core.Mechanisms.MaprAuction;

/// <summary>
/// The seller's side of MAPR. Steps 8 and 9 are here; <see cref="RoundByRoundSeller"/> has steps 2 to 7 as the paper
/// writes them, and <see cref="LongStepSeller"/> skips the rounds in which no answer would change.
/// </summary>
internal abstract class MaprSeller(Ledger ledger, AuctionSettings settings, long[] announcedPrices)
    : Seller(ledger, settings, announcedPrices)
{
    private Crowd? crowd;

    /// <summary>Whether a buyer is tied between two items, so that their order may decide which she gets.</summary>
    public bool HasTiedItems => Demands.Groups.Any(group => group.Demand.Length > (group.NeedsItem ? 1 : 2));

    protected DemandSituation Demands { get; } = new(ledger.Allocation.Length, ledger.Prices.Length);

    /// <summary>Step 8: the winner takes a unit and leaves.</summary>
    public override Lottery Award(long place)
    {
        var (count, places) = (Entrants.Count, Entrants.Places);
        int winner = Entrants.TakeHolderOf(place);
        var lottery = new Lottery(Entrants.Item, count, winner);
        Demands.Remove(winner);
        Ledger.Record(lottery);
        Log?.Drew(lottery, places);
        return lottery;
    }

    /// <summary>
    /// Step 8: one unit of the set's first item at its cap, among those who demand it and only the set.
    /// </summary>
    protected void CallLottery(int[] overDemanded, bool sameCrowdAsLast = false)
    {
        Log?.Found(overDemanded);
        if (crowd is null || !sameCrowdAsLast)
        {
            int item = overDemanded.First(Ledger.AtCap);
            crowd = new Crowd(Ledger, item, Demands.BuyersWithin(item, overDemanded));
        }

        Entrants = crowd.Narrow();
    }

    /// <summary>Step 9.</summary>
    protected void Allocate() => Rm.Allocate(
        Demands, Ledger.UnitsLeft, item => Ledger.Prices[item] > Ledger.Catalogue.Items[item].Floor, Ledger.Allocation);
}
