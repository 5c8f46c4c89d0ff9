namespace Mapr.Core.Auction;

/// <summary>What a <see cref="Seller"/> waits for before she can go on.</summary>
internal enum SellerNeed
{
    /// <summary>An answer to each of her questions, in any order.</summary>
    Answers,

    /// <summary>The winner of the lottery she has called.</summary>
    Winner,

    /// <summary>The auction is over.</summary>
    Nothing,
}
