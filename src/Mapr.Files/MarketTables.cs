namespace Mapr.Files;

/// <summary>The files of a market whose tables are named one by one. Each may be text, a workbook or a pipe.</summary>
public sealed record MarketTables
{
    /// <summary>The items, with their floors, caps and units. Rankings need none.</summary>
    public string? Items { get; init; }

    /// <summary>The buyers' values or rankings, which may be a PrefLib file.</summary>
    public required string Values { get; init; }

    /// <summary>The buyers' groups, chances and priorities.</summary>
    public string? Buyers { get; init; }

    /// <summary>The priorities that buyers have for single items.</summary>
    public string? Priorities { get; init; }

    /// <summary>The units of items that are kept for groups.</summary>
    public string? Reserves { get; init; }
}
