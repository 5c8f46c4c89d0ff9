namespace Mapr.Files;

/// <summary>What the user says about a market's files. Whatever is null is worked out from the files.</summary>
public sealed record ReadOptions
{
    /// <summary>The smallest step of a price, in place of the finest decimal place in use.</summary>
    public decimal? Tick { get; init; }

    /// <summary>A point or a comma.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>A comma, a semicolon or a tab.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The name of the encoding of files that have no byte-order mark.</summary>
    public string? Encoding { get; init; }

    /// <summary>The shape of the values table.</summary>
    public TableLayout? Layout { get; init; }
}
