using Mapr.Core;
using Mapr.Files.Output;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Mapr.Reports.Layout;

/// <summary>
/// Writes for people: lines and tables in which no text is ever read as markup or as a terminal command.
/// </summary>
internal sealed class TextPage
{
    public const int NarrowestScreen = 20;
    private const int UnlimitedWidth = 100_000;

    // Spectre.Console holds 6 KB for each row until it has drawn the table.
    private const int RowsAtOnce = 500;

    private readonly IAnsiConsole console;

    private TextPage(IAnsiConsole console) => this.console = console;

    public static void Write(TextWriter text, TextStyle? style, Action<TextPage> write)
    {
        using var invariant = new InvariantText();
        bool styled = style?.HasColour ?? false;
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = styled ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = styled ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = Math.Max(NarrowestScreen, style?.Width ?? UnlimitedWidth);
        write(new TextPage(console));
    }

    public void Heading(string text) => Line(text, new Style(decoration: Decoration.Bold));

    public void Line(string text = "") => Line(text, Style.Plain);

    public void Hint(string text) => Line(text, new Style(decoration: Decoration.Dim));

    /// <summary>A line that is never wrapped, so that it can be pasted into a shell.</summary>
    public void Command(string text) => console.Profile.Out.Writer.WriteLine(SafeText.ForTerminal(text));

    public void Verdict(string text, bool isGood) => Line(text, new Style(isGood ? Color.Green : Color.Red));

    /// <summary>Nothing is written when there are no rows.</summary>
    public void Table<T>(IEnumerable<T> rows, params IEnumerable<Column<T>?> columns)
    {
        Column<T>[] shown = [.. columns.OfType<Column<T>>()];
        T[] all = [.. rows];
        (string[] Cells, bool IsNumber, bool WrapsHeading)[] texts =
        [
            .. shown.Select(column =>
                (all.Select(column.Text).Prepend(column.Heading).Select(SafeText.ForTerminal).ToArray(),
                    column.IsNumber, column.WrapsHeading)),
        ];

        // Spectre.Console gets only what already fits: left to squeeze wide letters into a column, it never ends.
        foreach (var part in all is [] ? [] : TableFit.Parts(texts, console.Profile.Width))
        {
            foreach (int[] block in Enumerable.Range(1, all.Length).Chunk(RowsAtOnce))
            {
                WriteJoined(TableOf(part, block), isLast: block[^1] == all.Length);
            }
        }

        Table TableOf((int Column, int Width)[] part, int[] block)
        {
            var table = new Table { ShowHeaders = block[0] == 1 }.Border(TableBorder.Rounded).BorderColor(Color.Grey);
            foreach (var column in part)
            {
                table.AddColumn(new TableColumn(Cell(column, 0, new Style(decoration: Decoration.Bold)))
                {
                    Alignment = texts[column.Column].IsNumber ? Justify.Right : Justify.Left,

                    // Blocks must line up. A table of one block may shrink to its wrapped text.
                    Width = all.Length > RowsAtOnce ? column.Width : null,
                });
            }

            Array.ForEach(block, row => table.AddRow(part.Select(column => Cell(column, row, Style.Plain))));
            return table;
        }

        Text Cell((int Column, int Width) place, int row, Style style) =>
            new(string.Join('\n', TableFit.Wrap(texts[place.Column].Cells[row], place.Width)), style);
    }

    /// <summary>Writes a block of a table without the borders that would part it from the others.</summary>
    private void WriteJoined(Table block, bool isLast)
    {
        var lines = Segment.SplitLines(block.GetSegments(console))[(block.ShowHeaders ? 0 : 1)..^(isLast ? 0 : 1)];
        console.Write(new Drawn([.. lines.SelectMany(line => line.Append(Segment.LineBreak))]));
    }

    private void Line(string text, Style style)
    {
        console.Write(new Text(SafeText.ForTerminal(text), style));
        console.WriteLine();
    }

    private sealed class Drawn(Segment[] segments) : Renderable
    {
        protected override IEnumerable<Segment> Render(RenderOptions options, int maxWidth) => segments;
    }
}
