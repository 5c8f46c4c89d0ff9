namespace Mapr.Host.Input;

/// <summary>The shape of a table of values.</summary>
internal enum TableLayout
{
    /// <summary>A row for each buyer and a column for each item.</summary>
    Wide,

    /// <summary>A row for each pair of a buyer and an item.</summary>
    Long,
}
