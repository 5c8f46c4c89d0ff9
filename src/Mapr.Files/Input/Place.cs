using Mapr.Core;

namespace Mapr.Files.Input;

/// <summary>Where a mistake is.</summary>
/// <param name="File">The file, with the sheet if it is a workbook.</param>
/// <param name="Row">From 1, as a spreadsheet counts; 0 for the whole file.</param>
/// <param name="Column">From 0; null for the whole row.</param>
/// <param name="Heading">The column's heading, if it has one.</param>
internal readonly record struct Place(string File, int Row = 0, int? Column = null, string? Heading = null)
{
    /// <summary>The failure to throw for a mistake here that stops the reading.</summary>
    public InvalidInputException Refuse(string cause, Exception? inner = null) =>
        new($"{this}: {cause}".ReplaceLineEndings(" "), inner);

    public override string ToString() =>
        File
        + (Row > 0 ? $", row {Row}" : "")
        + (Column is null ? "" : $", column {Column + 1}")
        + (string.IsNullOrEmpty(Heading) ? "" : $" {Mistakes.Quote(Heading)}");
}
