using Mapr.Core.Auction;
using Mapr.Core.Markets;

namespace Mapr.Core.Mechanisms.SealedBid;

/// <summary>
/// All that a <see cref="SealedBidMechanism"/> knows. Buyers and items are indexes in input order, and amounts are in
/// ticks.
/// </summary>
public sealed class SealedBids
{
    private readonly Catalogue catalogue;
    private readonly Valuation[] reported;

    internal SealedBids(Catalogue catalogue, Valuation[] reported) =>
        (this.catalogue, this.reported) = (catalogue, reported);

    /// <summary>The items, with their floors, caps and units.</summary>
    public IReadOnlyList<Item> Items => catalogue.Items;

    /// <summary>The buyers' names.</summary>
    public IReadOnlyList<string> Buyers => catalogue.Buyers;

    /// <summary>
    /// The values that a buyer reported, which need not be true. She bids only for items that have units and are worth
    /// their floors to her, so every other item is blank.
    /// </summary>
    public Valuation ValuesOf(int buyer) => reported[buyer];

    /// <summary>A buyer's group; null if she has none.</summary>
    public string? GroupOf(int buyer) => catalogue.Groups?[buyer];

    /// <summary>A buyer's chances in a draw, from 1.</summary>
    public int ChancesOf(int buyer) => catalogue.Rules.ChancesOf(buyer);

    /// <summary>
    /// A buyer's priority for an item. Lower is served first, and none is <see cref="int.MaxValue"/>.
    /// </summary>
    public int PriorityOf(int buyer, int item) => catalogue.Rules.PriorityOf(buyer, item);

    /// <summary>The units of an item that are kept for groups, in the order that they were given.</summary>
    public IEnumerable<(string Group, int Units)> ReservesOf(int item) => catalogue.ReservesOf(item)
        .Select(index => catalogue.Rules.Reserves[index])
        .Select(reserve => (reserve.Group, reserve.Units));
}
