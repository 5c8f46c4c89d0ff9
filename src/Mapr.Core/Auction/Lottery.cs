namespace Mapr.Core.Auction;

/// <summary>One draw of step 8, for one unit of an item at its cap.</summary>
/// <param name="Item">The item's index.</param>
/// <param name="Entrants">How many buyers drew lots.</param>
/// <param name="Winner">The winning buyer's index.</param>
public readonly record struct Lottery(int Item, int Entrants, int Winner);
