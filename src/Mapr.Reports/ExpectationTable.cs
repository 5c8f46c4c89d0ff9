namespace Mapr.Reports;

/// <summary>The tables of expectations, of which a CSV file holds one.</summary>
public enum ExpectationTable
{
    /// <summary>Each buyer's group, expected profit and chance of being served.</summary>
    Buyers,

    /// <summary>Each item's expected price.</summary>
    Items,

    /// <summary>Each buyer's chance of each item.</summary>
    Chances,

    /// <summary>Each group's mean profit and chance of being served.</summary>
    Groups,

    /// <summary>The same for each value of each trait in the scenario's `by`.</summary>
    Traits,
}
