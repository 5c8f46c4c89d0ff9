namespace Mapr.Core.Matching;

/// <summary>
/// A number of buyers in a <see cref="UnitMatching"/> who each need one unit of any of the same items.
/// </summary>
internal sealed class Claim(int[] items, int buyers)
{
    /// <summary>Ascending, and never empty.</summary>
    public int[] Items { get; private set; } = items;

    public int Buyers { get; set; } = buyers;

    /// <summary>Its turn in a <see cref="RankedMatching"/>, lowest first.</summary>
    public int Rank { get; init; }

    public bool IsWaiting { get; set; }

    /// <summary>Set only while <see cref="SpareUnits"/> supposes it gone.</summary>
    public bool IsLeaving { get; set; }

    /// <summary>The sum of the units in <see cref="Holdings"/>.</summary>
    public int Matched { get; set; }

    public int Unmatched => Buyers - Matched;

    public List<Holding> Holdings { get; } = [];

    /// <summary>The place in <see cref="Items"/> where it last found a free unit, and so will look first.</summary>
    public int Cursor { get; set; }

    /// <summary>The last search that went through this claim.</summary>
    public long Visit { get; set; }

    /// <summary>Gives up items that it holds no unit of.</summary>
    public void Keep(int[] fewerItems) => (Items, Cursor) = (fewerItems, Math.Min(Cursor, fewerItems.Length - 1));
}
