using System.Globalization;
using System.Text;
using Mapr.Core;
using nietras.SeparatedValues;

namespace Mapr.Files.Output;

/// <summary>Writes a tidy CSV table: UTF-8, commas, one header row, and empty cells for what does not apply.</summary>
internal sealed class CsvOutput
{
    private readonly SepWriter writer;

    private CsvOutput(SepWriter writer) => this.writer = writer;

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
        write(new CsvOutput(writer));
    }

    /// <summary>The header is a row like any other.</summary>
    public void Row(params ReadOnlySpan<Cell> cells)
    {
        using var row = writer.NewRow();
        for (int column = 0; column < cells.Length; column++)
        {
            row[column].Set(cells[column].Text);
        }
    }

    /// <summary>A string becomes text that a spreadsheet will not run; a number stays a number.</summary>
    public readonly struct Cell(string text)
    {
        public string Text => text ?? "";

        public static implicit operator Cell(string? text) => new(SafeText.ForSpreadsheet(text ?? ""));

        public static implicit operator Cell(long number) => new(number.ToString(CultureInfo.InvariantCulture));

        public static implicit operator Cell(double? number) =>
            new(number?.ToString(CultureInfo.InvariantCulture) ?? "");

        /// <summary>A number that is already written out, such as an exact amount.</summary>
        public static Cell Number(string? digits) => new(digits ?? "");
    }
}
