using Mapr.Core.Auction;
using Mapr.Core.Equilibrium;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms.MaprAuction;
using Mapr.Core.Mechanisms.PostedPrices;
using Mapr.Core.Mechanisms.PriorityAuction;

namespace Mapr.Core.Mechanisms;

/// <summary>
/// A way to set prices within their bands and to decide who is served at a cap. Choose one with
/// <see cref="AuctionSettings.Mechanism"/>.
/// </summary>
public abstract class Mechanism
{
    private protected Mechanism()
    {
    }

    /// <summary>The paper's auction: prices rise, and an item at its cap goes by lottery.</summary>
    public static Mechanism Mapr { get; } = new MaprMechanism();

    /// <summary>
    /// Mapr's own ascending auction, in which lying does not pay: an item at its cap serves buyers by priority and then
    /// by their places in one random queue.
    /// </summary>
    public static Mechanism Priority { get; } = new PriorityMechanism();

    /// <summary>Buyers choose in turn at the floors: <see cref="Priority"/> with no room for prices to rise.</summary>
    public static Mechanism Lottery { get; } = new LotteryMechanism();

    /// <summary>Every mechanism, the default first.</summary>
    public static IReadOnlyList<Mechanism> All { get; } = [Mapr, Priority, Lottery];

    /// <summary>The name that flags, scenarios and results use.</summary>
    public abstract string Name { get; }

    /// <summary>Whether by design no buyer can raise her profit by lying alone.</summary>
    internal abstract bool IsStrategyProof { get; }

    /// <summary>
    /// Whether the whole outcome depends on a buyer only through her demands, whatever the rationing rules and the
    /// settings. Only then does a search of the finite list of value functions prove a strategy optimal.
    /// </summary>
    internal abstract bool ListedStrategiesSuffice { get; }

    /// <summary>Whether it has a seller who goes one tick a round. If not, it always takes long steps.</summary>
    internal abstract bool CanGoRoundByRound { get; }

    /// <summary>Whether it gives each buyer a place in a queue.</summary>
    internal abstract bool HasQueue { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>The item with the band that this mechanism sells it in.</summary>
    internal virtual Item Offer(Item item) => item;

    /// <summary>Why it cannot run with these settings and buyers, for the user; null when it can.</summary>
    internal virtual string? Objection(AuctionSettings settings, bool buyersFollowValues) => null;

    /// <summary>
    /// The chances of each of the things that the seed puts in order as <see cref="Ledger.InitialPermutation"/>.
    /// Each comes next in proportion to its chances. Empty when nothing is drawn before the auction.
    /// </summary>
    internal abstract int[] PermutationChances(Catalogue catalogue, AuctionSettings settings);

    internal abstract Seller SellerFor(Ledger ledger, AuctionSettings settings, bool buyersFollowValues);

    /// <summary>Where a result is not an equilibrium, and then where someone was passed over.</summary>
    internal IEnumerable<Violation> Check(StatedResult result) => CheckEquilibrium(result).Concat(CheckService(result));

    /// <summary>The five conditions alone.</summary>
    internal IEnumerable<Violation> CheckEquilibrium(StatedResult result)
    {
        var (market, prices, allocation) = (result.Market.WithItems(Offer), result.Prices, result.Allocation);
        return EquilibriumChecker.PassesAtOnce(market, result.ValuesOf, prices, allocation, result.RationedOf)
            ? []
            : EquilibriumChecker.Check(market, result.ValuesOf, prices, allocation, result.RationedOf);
    }

    private protected abstract IEnumerable<Violation> CheckService(StatedResult result);
}
