namespace Mapr.Core.Markets;

/// <summary>Units of an item that are kept for a group while it wants them, and are then open to all.</summary>
/// <param name="Item">The item's index.</param>
/// <param name="Group">The group's name.</param>
/// <param name="Units">How many are kept.</param>
internal readonly record struct Reserve(int Item, string Group, int Units)
{
    /// <summary>The share of the item's units that was asked for; null when a number of units was.</summary>
    public decimal? Share { get; init; }

    /// <summary>A share of an item's units, rounded down.</summary>
    public static Reserve OfShare(int item, string group, decimal share, int units) =>
        new(item, group, (int)(units * share)) { Share = share };
}
