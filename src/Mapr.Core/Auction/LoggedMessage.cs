namespace Mapr.Core.Auction;

/// <summary>A message that passed between the seller's actor and a buyer's, kept for a report.</summary>
/// <param name="Round">The round in which it was sent.</param>
/// <param name="Type">The name of the message's type.</param>
/// <param name="Buyer">The buyer at the other end; null for a message to every buyer.</param>
/// <param name="IsFromBuyer">Whether it went to the seller.</param>
/// <param name="Content">What it said, in words.</param>
internal sealed record LoggedMessage(int Round, string Type, int? Buyer, bool IsFromBuyer, string Content)
{
    /// <summary>Messages are kept only for a market with at most this many buyers, and as many items.</summary>
    public const int LargestMarket = 20;
}
