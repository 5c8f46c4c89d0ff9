namespace Mapr.Core.Auction;

/// <summary>Proof, from her reports alone, that a buyer follows no value function.</summary>
/// <param name="Buyer">The buyer's index.</param>
/// <param name="Round">The round, from 0, whose report showed it.</param>
/// <param name="Reports">Reports that no one value function could all give, in the order they were made.</param>
public sealed record Inconsistency(int Buyer, int Round, IReadOnlyList<Report> Reports);
