using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms.PriorityAuction;

namespace Mapr.Core.Mechanisms.PostedPrices;

/// <summary>The ballot that most cities hold: `priority` with every cap lowered to its floor.</summary>
internal sealed class LotteryMechanism : PriorityMechanism
{
    public override string Name => "lottery";

    internal override string Phrase => "a lottery at the floors";

    internal override string Description => "Prices stay at their floors, and one random queue decides who is served.";

    internal override bool IsBallotAtFloors => true;

    // At fixed prices slivers leave no ties, so the allocation follows from each buyer's ranking.
    internal override bool ListedStrategiesSuffice => true;

    internal override Item Offer(Item item) => item with { Cap = item.Floor };

    // No price rises, so neither the size of the steps nor their order can matter.
    private protected override string? ObjectionToRounds(AuctionSettings settings) => null;
}
