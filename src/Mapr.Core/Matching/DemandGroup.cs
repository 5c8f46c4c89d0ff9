using Mapr.Core.Markets;

namespace Mapr.Core.Matching;

/// <summary>
/// The buyers who report the same demand. They are interchangeable in a matching, so ties cost little.
/// </summary>
internal sealed class DemandGroup(int[] demand)
{
    /// <summary>Ascending, so <see cref="Item.Nothing"/> comes first when it is demanded.</summary>
    public int[] Demand { get; set; } = demand;

    /// <summary>In no particular order.</summary>
    public List<int> Members { get; } = [];

    /// <summary>Whether the members are in the paper's N': those who do not demand o.</summary>
    public bool NeedsItem => Demand[0] != Item.Nothing;

    /// <summary>Whether the group is in its situation's list of changes.</summary>
    public bool Changed { get; set; }

    public bool DemandsOnly(ReadOnlySpan<int> ascendingItems)
    {
        foreach (int item in Demand)
        {
            if (ascendingItems.BinarySearch(item) < 0)
            {
                return false;
            }
        }

        return true;
    }
}
