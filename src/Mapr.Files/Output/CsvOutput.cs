using System.Globalization;
using System.Text;
using Mapr.Core;
using nietras.SeparatedValues;

namespace Mapr.Files.Output;

/// <summary>
/// Takes the rows of a tidy table: one header row, and empty cells for what does not apply. It writes them as UTF-8 CSV
/// with commas, or hands them to a sheet of a workbook.
/// </summary>
internal sealed class CsvOutput(Action<ReadOnlySpan<CsvOutput.Cell>> writeRow)
{
    public static void Write(Stream stream, Action<CsvOutput> write)
    {
        using var invariant = new InvariantText();
        using var text = new StreamWriter(stream, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true)
        {
            NewLine = "\n",
        };
        using var writer = Sep.New(',')
            .Writer(options => options with { WriteHeader = false, Escape = true })
            .To(text, leaveOpen: true);
        write(new CsvOutput(cells =>
        {
            using var row = writer.NewRow();
            for (int column = 0; column < cells.Length; column++)
            {
                var cell = cells[column];
                row[column].Set(cell.IsText ? SafeText.ForSpreadsheet(cell.Text) : cell.Text);
            }
        }));
    }

    /// <summary>The header is a row like any other.</summary>
    public void Row(params ReadOnlySpan<Cell> cells) => writeRow(cells);

    /// <summary>A string becomes text that a spreadsheet will not run; a number stays a number.</summary>
    public readonly struct Cell
    {
        private Cell(string? text, bool isText) => (Text, IsText) = (text ?? "", isText);

        public string Text => field ?? "";

        public bool IsText { get; }

        public static implicit operator Cell(string? text) => new(text, isText: true);

        public static implicit operator Cell(long number) => Number(number.ToString(CultureInfo.InvariantCulture));

        public static implicit operator Cell(double? number) => Number(number?.ToString(CultureInfo.InvariantCulture));

        /// <summary>A number that is already written out, such as an exact amount.</summary>
        public static Cell Number(string? digits) => new(digits, isText: false);
    }
}
