using Mapr.Core.Markets;
using Mapr.Core.Mechanisms.SealedBid;

namespace CustomMechanism;

/// <summary>
/// Each buyer applies only for her favourite item at the floors. An oversubscribed item goes by lot, and its losers get
/// nothing. So it can pay to apply for a second choice that fewer people want. Priorities and reserves are ignored.
/// </summary>
public sealed class ApplyOnce : SealedBidMechanism
{
    /// <inheritdoc />
    public override SealedBidResult Allocate(SealedBids bids, Lots lots)
    {
        int Favourite(int buyer) => bids.ValuesOf(buyer).Entries
            .OrderByDescending(bid => bid.Value - bids.Items[bid.Item].Floor)
            .Select(bid => bid.Item)
            .FirstOrDefault(Item.Nothing);

        int[] allocation = [.. bids.Buyers.Select(_ => Item.Nothing)];
        var applicants = Enumerable.Range(0, bids.Buyers.Count).ToLookup(Favourite);
        for (int item = 0; item < bids.Items.Count; item++)
        {
            foreach (int winner in lots.DrawWinners(applicants[item], bids.Items[item].Units))
            {
                allocation[winner] = item;
            }
        }

        return new SealedBidResult([.. bids.Items.Select(item => item.Floor)], allocation);
    }
}
