using Mapr.Core.Markets;

namespace Mapr.Core.Strategies;

/// <summary>
/// Knows what was published after earlier auctions, and ranks the items so as to enter in turn the lotteries that serve
/// her best. Where lotteries are called in random order, she plans for every order alike. She acts on her true values
/// where no ranking promises more.
/// </summary>
/// <param name="publications">Of auctions of the same items.</param>
public sealed class InformedStrategy(IReadOnlyList<Publication> publications) : ValueStrategy
{
    private const int LaunchesRemembered = 8;

    private readonly bool takesOrderAsFixed;

    /// <summary>A buyer who takes the calling order as fixed plans for its average, even if it is random.</summary>
    internal InformedStrategy(IReadOnlyList<Publication> publications, bool takesOrderAsFixed)
        : this(takesOrderAsFixed ? [.. publications.Select(one => one.InFixedOrder())] : publications) =>
        this.takesOrderAsFixed = takesOrderAsFixed;

    /// <inheritdoc />
    public override string Name => "informed";

    internal IReadOnlyList<Publication> Publications { get; } = publications;

    /// <inheritdoc />
    public override Valuation ActOn(Buyer buyer) =>
        HoldingOrder.ValuesFor(buyer, new LotteryPlanner(buyer, Publications).BestRoute());

    internal override Strategy Reading(Publication published) =>
        new InformedStrategy([.. Publications.TakeLast(LaunchesRemembered - 1), published], takesOrderAsFixed);
}
