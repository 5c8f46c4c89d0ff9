namespace Mapr.Core.Auction;

/// <summary>A demand that a buyer reported.</summary>
/// <param name="Round">The round, from 0.</param>
/// <param name="Demand">Item indexes, ascending, with <see cref="Markets.Item.Nothing"/> for taking nothing.</param>
public sealed record Report(int Round, IReadOnlyList<int> Demand);
