namespace Mapr.Core.Markets;

/// <summary>How many buyers of one group have an item as their first choice.</summary>
/// <param name="Item">The item's index.</param>
/// <param name="Group">Null when the counts are not by group.</param>
/// <param name="Buyers">At least 0.</param>
internal readonly record struct ApplicantCount(int Item, string? Group, int Buyers);
