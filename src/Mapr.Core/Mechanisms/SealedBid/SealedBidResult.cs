using Mapr.Core.Markets;

namespace Mapr.Core.Mechanisms.SealedBid;

/// <summary>What a <see cref="SealedBidMechanism"/> decides.</summary>
/// <param name="Prices">Each item's price in ticks, within its floor and its cap.</param>
/// <param name="Allocation">Each buyer's item, or <see cref="Item.Nothing"/>.</param>
public sealed record SealedBidResult(IReadOnlyList<long> Prices, IReadOnlyList<int> Allocation);
