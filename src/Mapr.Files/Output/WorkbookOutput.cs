using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;
using Mapr.Core;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Mapr.Files.Output;

/// <summary>
/// Writes tables as an .xlsx workbook, a sheet for each. Numbers are numbers, and text is never a formula. The same
/// tables always give the same bytes.
/// </summary>
internal sealed partial class WorkbookOutput
{
    private const int MostRows = 1_048_576;
    private const int MostColumns = 16_384;
    private const int MostDigits = 15;

    private static readonly DateTimeOffset FixedTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly Spreadsheet workbook;
    private readonly StyleId bold;
    private readonly string name;
    private DataCell[]? header;
    private int rows;
    private int parts;

    private WorkbookOutput(Spreadsheet workbook, StyleId bold, string name) =>
        (this.workbook, this.bold, this.name) = (workbook, bold, name);

    public static void Write(Stream stream, IEnumerable<Sheet> sheets)
    {
        using var invariant = new InvariantText();
        using var file = new MemoryStream();
        using (var workbook = Spreadsheet.CreateNewAsync(file, new() { DocumentProperties = null })
            .AsTask().GetAwaiter().GetResult())
        {
            var bold = workbook.AddStyle(new Style { Font = { Bold = true } });
            foreach (var sheet in sheets)
            {
                sheet.Write(new CsvOutput(new WorkbookOutput(workbook, bold, sheet.Name).Add));
            }

            Wait(workbook.FinishAsync());
        }

        using (var archive = new ZipArchive(file, ZipArchiveMode.Update, leaveOpen: true))
        {
            foreach (var entry in archive.Entries)
            {
                entry.LastWriteTime = FixedTime;
            }
        }

        file.WriteTo(stream);
    }

    // The library has only asynchronous calls, which end at once when they write to memory.
    private static void Wait(ValueTask task) => task.AsTask().GetAwaiter().GetResult();

    private static DataCell ValueOf(CsvOutput.Cell cell) => cell switch
    {
        { Text: "" } => new((string?)null),
        { IsText: false } when double.TryParse(
            cell.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number) && KeepsItsDigits(cell.Text, number) => new(number),
        _ => new(Escaped(cell.Text)),
    };

    // A spreadsheet would round a long seed or an exact amount of many digits, so those stay text.
    private static bool KeepsItsDigits(string text, double number) =>
        text.Count(char.IsAsciiDigit) <= MostDigits
        || (!double.IsInteger(number) && number.ToString(CultureInfo.InvariantCulture) == text)
        || text.Contains('E');

    // The format writes a character that XML forbids as _x0001_, so text that looks like that needs escaping too.
    private static string Escaped(string text) => string.Concat(EscapeLookalike().Replace(text, "_x005F_").Select(
        letter => letter != '\r' && (XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter)) ? $"{letter}"
            : $"_x{(int)letter:X4}_"));

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex EscapeLookalike();

    private void Add(ReadOnlySpan<CsvOutput.Cell> cells)
    {
        DataCell[] row = Array.ConvertAll(cells.ToArray(), ValueOf);
        if (header is null)
        {
            header = row.Length <= MostColumns ? row
                : throw new InvalidInputException($"A workbook holds {MostColumns:N0} columns, not {row.Length:N0}.");
            StartSheet(cells);
            return;
        }

        if (rows == MostRows)
        {
            StartSheet([]);
        }

        Wait(workbook.AddRowAsync(row));
        rows++;
    }

    /// <summary>A table that is too long for one sheet goes on in another, under the same header.</summary>
    private void StartSheet(ReadOnlySpan<CsvOutput.Cell> headings)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        for (int column = 0; column < headings.Length; column++)
        {
            options.Column(column + 1).Width = Math.Clamp(headings[column].Text.Length + 3, 16, 60);
        }

        Wait(workbook.StartWorksheetAsync(++parts == 1 ? name : $"{name} {parts}", options));
        Wait(workbook.AddRowAsync(Array.ConvertAll(header!, cell => new StyledCell(cell, bold))));
        rows = 1;
    }
}
