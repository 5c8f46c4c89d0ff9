namespace Mapr.Core.Auction;

/// <summary>
/// What the seller knows when the auction is over. With the buyers' values it makes an <see cref="Outcome"/>.
/// </summary>
internal sealed record Settlement(
    Ledger Ledger, long Questions, IReadOnlyList<Inconsistency> Inconsistencies, AuctionLog? Log)
{
    /// <summary>Null under a mechanism that has no queue.</summary>
    public IQueueRecord? Queue { get; init; }
}
