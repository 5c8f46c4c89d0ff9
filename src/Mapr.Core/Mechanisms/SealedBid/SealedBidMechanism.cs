using Mapr.Core.Auction;
using Mapr.Core.Equilibrium;

namespace Mapr.Core.Mechanisms.SealedBid;

/// <summary>
/// The base of a mechanism of your own. Each buyer reports her values once, and <see cref="Allocate"/>
/// decides the prices and who gets what. Mapr assumes nothing about the rule: not that it ends in an
/// equilibrium, nor that lying never pays.
/// </summary>
public abstract class SealedBidMechanism : Mechanism
{
    /// <summary>The name that results use. By default it is the name of the class.</summary>
    public override string Name => GetType().Name;

    /// <inheritdoc />
    public sealed override bool CallsLotteries => false;

    /// <inheritdoc />
    public sealed override bool DrawsQueue => false;

    internal sealed override string Description =>
        $"Each buyer reports her values once. Prices and the allocation are decided by the class {ClassName}.";

    internal virtual string ClassName => GetType().Name;

    internal sealed override bool DrawsAsItDecides => true;

    /// <summary>
    /// Decides one sale. It may be called from several threads at once, so it must keep nothing between calls, and it
    /// must take all its chance from <paramref name="lots"/>. Seeds and exact expectations depend on both.
    /// </summary>
    /// <param name="bids">The items, the rationing rules and the values that the buyers reported.</param>
    /// <param name="lots">The source of weighted draws.</param>
    public abstract SealedBidResult Allocate(SealedBids bids, Lots lots);

    internal sealed override string? Objection(AuctionSettings settings, bool buyersFollowValues) =>
        !buyersFollowValues ? ObjectionToReports
        : settings.Order == AuctionOrder.Paper || settings.RoundByRound
            ? $"The {Name} mechanism has no rounds, so it cannot "
                + $"{(settings.RoundByRound ? "go round by round" : "follow `paper` order")}. "
                + "Leave that setting out, or use the mapr mechanism."
        : null;

    internal sealed override Seller SellerFor(Ledger ledger, AuctionSettings settings, bool buyersFollowValues) =>
        new SealedBidSeller(ledger, settings, this);

    // The rule may serve buyers in any order that it likes, so there is no order of service to hold it to.
    private protected sealed override IEnumerable<Violation> CheckService(StatedResult result) => [];
}
