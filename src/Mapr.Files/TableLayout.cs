using System.Diagnostics.CodeAnalysis;

namespace Mapr.Files;

/// <summary>The shape of a table of values.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "Wide and long are what statisticians call these shapes.")]
public enum TableLayout
{
    /// <summary>A row for each buyer and a column for each item.</summary>
    Wide,

    /// <summary>A row for each pair of a buyer and an item.</summary>
    Long,

    /// <summary>A row for each item and a column for each buyer.</summary>
    Transposed,

    /// <summary>A row for each buyer and a column for each item, with her rank for it from 1.</summary>
    Ranks,

    /// <summary>A row for each buyer, with the items that are her first choice, her second and so on.</summary>
    Choices,
}
