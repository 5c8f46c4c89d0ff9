using System.Collections.ObjectModel;

namespace Mapr.Files;

/// <summary>What the user says about a market's files. Whatever is null is worked out from the files.</summary>
public sealed record ReadOptions
{
    /// <summary>The smallest step of a price, in place of the finest decimal place in use.</summary>
    public decimal? Tick { get; init; }

    /// <summary>Rounds every amount to the nearest multiple of this, which becomes the tick.</summary>
    public decimal? Round { get; init; }

    /// <summary>A point or a comma.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>A comma, a semicolon or a tab.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The name of the encoding of files that have no byte-order mark.</summary>
    public string? Encoding { get; init; }

    /// <summary>The shape of the values table.</summary>
    public TableLayout? Layout { get; init; }

    /// <summary>The heading of the column that has each role, such as floor or buyer.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The headings of columns to leave out.</summary>
    public IReadOnlyList<string> IgnoreColumns { get; init; } = [];

    /// <summary>The names of rows to leave out, such as a total.</summary>
    public IReadOnlyList<string> SkipRows { get; init; } = [];

    /// <summary>The names of rows that are buyers or items, though they look like a total or a footnote.</summary>
    public IReadOnlyList<string> KeepRows { get; init; } = [];

    /// <summary>
    /// The value of each word in the table of values, or of each category of a .cat file. Null makes the word a blank.
    /// </summary>
    public IReadOnlyDictionary<string, decimal?> Scale { get; init; } = ReadOnlyDictionary<string, decimal?>.Empty;

    /// <summary>
    /// When it is null the lowest is served first, and priorities that are headed as points are refused.
    /// </summary>
    public PriorityOrder? PriorityOrder { get; init; }

    /// <summary>Whether the scenario has an `assume` block, so that rankings are to become values in money.</summary>
    internal bool HasAssumptions { get; init; }

    /// <summary>Whether the scenario has rules for groups.</summary>
    internal bool NeedsGroups { get; init; }

    /// <summary>The headings of further columns of the buyers table to read, to report and weigh by.</summary>
    internal IReadOnlyList<string> Traits { get; init; } = [];
}
