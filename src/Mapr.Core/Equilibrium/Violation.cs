namespace Mapr.Core.Equilibrium;

/// <summary>One way in which an outcome is not a constrained Walrasian equilibrium.</summary>
/// <param name="Condition">Which of the paper's five conditions fails, from 1 to 5.</param>
/// <param name="Buyer">The index of the buyer it fails for, if it concerns one.</param>
/// <param name="Item">The index of the item it fails on, or <see cref="Markets.Item.Nothing"/>.</param>
/// <param name="Description">The same in words, with names and amounts.</param>
public sealed record Violation(int Condition, int? Buyer, int Item, string Description);
