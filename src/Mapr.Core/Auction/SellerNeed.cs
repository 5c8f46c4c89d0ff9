namespace Mapr.Core.Auction;

/// <summary>What a <see cref="Seller"/> waits for before it can go on.</summary>
internal enum SellerNeed
{
    /// <summary>An answer to each of its questions, in any order.</summary>
    Answers,

    /// <summary>The winner of the lottery that it has called.</summary>
    Winner,

    /// <summary>The auction is over.</summary>
    Nothing,
}
