namespace Mapr.Files;

/// <summary>The files of a market whose tables are named one by one. Each may be text, a workbook or a pipe.</summary>
public sealed record MarketTables
{
    /// <summary>The items, with their floors, caps and units.</summary>
    public string? Items { get; init; }

    /// <summary>The buyers' values.</summary>
    public required string Values { get; init; }

    /// <summary>The buyers' groups.</summary>
    public string? Buyers { get; init; }
}
