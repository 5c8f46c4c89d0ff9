using Mapr.Core.Markets;

namespace Mapr.Core.Auction;

/// <summary>How a mechanism that rations by a queue, and not by lotteries, served the buyers.</summary>
internal interface IQueueRecord
{
    /// <summary>Each buyer's place, from 1.</summary>
    IReadOnlyList<int> Places { get; }

    /// <summary>The items that turned her away and that by these values she would rather have, ascending.</summary>
    IReadOnlyList<int> RationedOf(int buyer, Valuation values);

    /// <summary>Whether by that round the item would have turned her away. The log must have been kept.</summary>
    bool RationedBy(int round, int buyer, int item);

    /// <summary>Null unless the item is full at its cap with holders whom it serves before her.</summary>
    LastServed? KeptOutBy(int item, int buyer);
}
