using Mapr.Core.Auction;
using Mapr.Core.Equilibrium;

namespace Mapr.Core.Mechanisms.PriorityAuction;

/// <summary>Mapr's own ascending auction, which rations by a queue that is drawn before anyone reports.</summary>
internal class PriorityMechanism : Mechanism
{
    public override string Name => "priority";

    public override bool DrawsQueue => true;

    internal override string Phrase => "the priority auction";

    internal override string Description =>
        "Prices rise within their bands, and at a cap one random queue decides who is served.";

    internal override string ChanceEvent => "queue";

    internal override bool IsStrategyProof => true;

    internal override bool PromisesEquilibrium => true;

    // Prices and profits by the values acted on follow from demands, slivers and all. But which of two tied choices a
    // buyer gets depends on the path of the search, and so on how far behind her other choices are.
    internal override bool ListedStrategiesSuffice => false;

    internal override bool HasRounds => true;

    internal override string? Objection(AuctionSettings settings, bool buyersFollowValues) =>
        buyersFollowValues ? ObjectionToRounds(settings) : ObjectionToReports;

    internal override int[] PermutationChances(Catalogue catalogue, AuctionSettings settings) =>
        catalogue.Rules.Chances ?? [.. Enumerable.Repeat(1, catalogue.Buyers.Count)];

    internal override Seller SellerFor(Ledger ledger, AuctionSettings settings, bool buyersFollowValues) =>
        new PrioritySeller(ledger, settings);

    private protected virtual string? ObjectionToRounds(AuctionSettings settings) =>
        settings.Order == AuctionOrder.Paper || settings.RoundByRound
            ? $"The {Name} mechanism always takes long steps, so it cannot "
                + $"{(settings.RoundByRound ? "go round by round" : "follow `paper` order")}. "
                + "Leave that setting out, or use the mapr mechanism."
            : null;

    private protected override IEnumerable<Violation> CheckService(StatedResult result) =>
        QueueChecker.Check(result.Market, result.Allocation, result.RationedOf, result.Places);
}
