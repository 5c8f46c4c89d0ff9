namespace Mapr.Core.Auction;

/// <summary>
/// Which minimal over-demanded set step 6 acts on. Both orders end in a constrained Walrasian equilibrium.
/// </summary>
public enum AuctionOrder
{
    /// <summary>
    /// Raise prices while any can rise, and only then hold a lottery. The order of buyers changes no expected profit.
    /// </summary>
    PricesFirst,

    /// <summary>The paper's Figure 1 as written, one tick a round.</summary>
    Paper,
}
