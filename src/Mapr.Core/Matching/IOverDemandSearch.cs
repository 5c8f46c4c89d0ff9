namespace Mapr.Core.Matching;

/// <summary>Finds the set that `prices-first` holds its next lottery on, as demands and units change.</summary>
internal interface IOverDemandSearch
{
    /// <summary>Takes in a group that needs an item, and whose members or demand have changed.</summary>
    void Follow(DemandGroup group);

    /// <summary>Takes units of an item away. A negative count gives units back.</summary>
    void RemoveUnits(int item, int count);

    /// <summary>
    /// Goes through all the items from last to first, and drops each if the rest still contain an over-demanded set.
    /// Returns what is left, ascending; empty if nothing is over-demanded.
    /// </summary>
    int[] Narrow();
}
