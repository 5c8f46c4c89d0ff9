using Mapr.Core.Markets;

namespace Mapr.Core.Auction;

/// <summary>What a result claims, for a mechanism to check. Its indexes must be those of the market.</summary>
/// <param name="Market">The market with its rules and its own caps.</param>
/// <param name="ValuesOf">The values that each buyer acts on.</param>
/// <param name="Prices">Each item's price.</param>
/// <param name="Allocation">Each buyer's item, or <see cref="Item.Nothing"/>.</param>
/// <param name="RationedOf">The items that each buyer was refused.</param>
/// <param name="Lotteries">The draws, in order.</param>
/// <param name="Places">Each buyer's place in the queue, from 1; null with no queue.</param>
internal sealed record StatedResult(
    Market Market,
    Func<int, Valuation> ValuesOf,
    IReadOnlyList<long> Prices,
    IReadOnlyList<int> Allocation,
    Func<int, IReadOnlyList<int>> RationedOf,
    IReadOnlyList<Lottery> Lotteries,
    IReadOnlyList<int>? Places);
