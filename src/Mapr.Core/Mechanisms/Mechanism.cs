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
/// <remarks>
/// Code elsewhere asks a mechanism for the trait that it needs, and never which mechanism it is. Every trait defaults
/// to the answer that assumes least.
/// </remarks>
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

    /// <summary>The built-in mechanisms, the default first.</summary>
    public static IReadOnlyList<Mechanism> All { get; } = [Mapr, Priority, Lottery];

    /// <summary>The name that flags, scenarios and results use.</summary>
    public abstract string Name { get; }

    /// <summary>Whether it calls lotteries one after another, which <see cref="Outcome.Lotteries"/> lists.</summary>
    public virtual bool CallsLotteries => false;

    /// <summary>Whether it draws one queue of all the buyers, which <see cref="Outcome.PlaceOf"/> gives.</summary>
    public virtual bool DrawsQueue => false;

    /// <summary>What a sentence calls it: "the priority auction".</summary>
    internal virtual string Phrase => Name;

    /// <summary>A sentence on how it works, for the top of a result; null for one that needs no introduction.</summary>
    internal abstract string? Description { get; }

    /// <summary>What chance decides, as in "exact expectations over every queue".</summary>
    internal virtual string ChanceEvent => "draw";

    /// <summary>Whether a result that names no mechanism is of this one.</summary>
    internal virtual bool IsDefault => false;

    /// <summary>Whether by design no buyer can raise her profit by lying alone.</summary>
    internal virtual bool IsStrategyProof => false;

    /// <summary>
    /// Whether it ends in a constrained Walrasian equilibrium when every buyer follows a value function. If so, nobody
    /// gets an item that she did not demand, and no price rises above what someone would pay.
    /// </summary>
    internal virtual bool PromisesEquilibrium => false;

    /// <summary>
    /// Whether the whole outcome depends on a buyer only through her demands, whatever the rationing rules and the
    /// settings. Only then does a search of the finite list of value functions prove a strategy optimal.
    /// </summary>
    internal virtual bool ListedStrategiesSuffice => false;

    /// <summary>
    /// Whether it makes draws of its own while it decides. Its histories are then counted by
    /// <see cref="Ledger.Draws"/>.
    /// </summary>
    internal virtual bool DrawsAsItDecides => false;

    /// <summary>Whether prices are found over rounds, which a trace can show.</summary>
    internal virtual bool HasRounds => false;

    /// <summary>Whether it has a seller who goes one tick a round. If not, it always takes long steps.</summary>
    internal virtual bool CanGoRoundByRound => false;

    /// <summary>Whether buyers choose in turn at the floors, as in an experiment's `lottery` baseline.</summary>
    internal virtual bool IsBallotAtFloors => false;

    /// <summary>Whether without caps it gives the very outcome of an experiment's free-market baseline.</summary>
    internal virtual bool IsFreeMarketWithoutCaps => false;

    private protected string ObjectionToReports =>
        $"The {Name} mechanism needs every buyer to follow a value function, and a strategy that decides each "
            + "report as it comes does not. Use the mapr mechanism, or a strategy such as as-if.";

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>Its name with the settings that it reads, for the heading of a result.</summary>
    internal virtual string Heading(AuctionSettings settings) => $"{Name} mechanism";

    /// <summary>The heading as it stands inside a sentence.</summary>
    internal virtual string HeadingWithArticle(AuctionSettings settings) => $"the {Heading(settings)}";

    /// <summary>The item with the band that this mechanism sells it in.</summary>
    internal virtual Item Offer(Item item) => item;

    /// <summary>Why it cannot run with these settings and buyers, for the user; null when it can.</summary>
    internal virtual string? Objection(AuctionSettings settings, bool buyersFollowValues) => null;

    /// <summary>
    /// The chances of each of the things that the seed puts in order as <see cref="Ledger.InitialPermutation"/>.
    /// Each comes next in proportion to its chances. Empty when nothing is drawn before the auction.
    /// </summary>
    internal virtual int[] PermutationChances(Catalogue catalogue, AuctionSettings settings) => [];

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
