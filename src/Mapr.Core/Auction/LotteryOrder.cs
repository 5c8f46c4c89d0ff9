namespace Mapr.Core.Auction;

/// <summary>The order of the items, which under MAPR is the order in which their lotteries are called.</summary>
public enum LotteryOrder
{
    /// <summary>Input order.</summary>
    Listed,

    /// <summary>
    /// As if the seed had shuffled the items' rows, after buyers have chosen their strategies. Buyers and results still
    /// see input order.
    /// </summary>
    Random,
}
