namespace Mapr.Files.Input;

/// <summary>The largest files Mapr reads. The limits on a market itself are in Core.</summary>
internal static class InputLimits
{
    /// <summary>Characters in a row of a text table. This is the CSV parser's own limit.</summary>
    public const int RowLength = 1 << 24;

    public const int NameLength = 1_000;

    /// <summary>The header is among this many rows at the top, not counting blank ones.</summary>
    public const int RowsToHeader = 30;

    /// <summary>A pipe cannot be read twice, so it is held in memory.</summary>
    public const int PipeBytes = 1 << 29;

    public const int UnpackedWorkbookBytes = 1 << 29;

    /// <summary>How many times its packed size a workbook may unpack to. Real ones stay under 30.</summary>
    public const int WorkbookExpansion = 100;

    /// <summary>A workbook that unpacks to no more than this may expand by any factor.</summary>
    public const int SmallWorkbookBytes = 1 << 24;
}
