namespace Mapr.Core.Matching;

/// <summary>The units of one item that a matching gives to one claim.</summary>
internal sealed class Holding(Claim claim, int item)
{
    public Claim Claim { get; } = claim;

    public int Item { get; } = item;

    public int Units { get; set; }

    /// <summary>Its places in the claim's list and the item's, so that it leaves both in constant time.</summary>
    public (int InClaim, int InItem) Position;
}
