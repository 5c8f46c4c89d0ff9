namespace Mapr.Reports;

/// <summary>The tables of expectations, of which a CSV file holds one.</summary>
public enum ExpectationTable
{
    /// <summary>Each buyer's expected profit.</summary>
    Buyers,

    /// <summary>Each item's expected price.</summary>
    Items,

    /// <summary>Each buyer's chance of each item.</summary>
    Chances,

    /// <summary>Each group's mean profit and chance of being served.</summary>
    Groups,
}
