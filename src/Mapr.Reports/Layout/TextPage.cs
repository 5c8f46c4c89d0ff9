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

    // The rows of a longer table are written without Spectre.Console.
    private const int MostDrawnRows = 500;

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
            if (all.Length <= MostDrawnRows)
            {
                console.Write(TableOf(part, Enumerable.Range(1, all.Length)).BorderColor(Color.Grey));
                continue;
            }

            // An empty row is drawn to get the borders above and below the real ones.
            var frame = Segment.SplitLines(TableOf(part, []).AddEmptyRow().GetSegments(console));
            Write(frame[..^2]);
            PlainRows.Write(
                console.Profile.Out.Writer,
                [.. part.Select(place => (texts[place.Column].Cells, texts[place.Column].IsNumber, place.Width))]);
            Write(frame[^1..]);
        }

        Table TableOf((int Column, int Width)[] part, IEnumerable<int> drawnRows)
        {
            var table = new Table().Border(TableBorder.Rounded);
            foreach (var column in part)
            {
                table.AddColumn(new TableColumn(Cell(column, 0, new Style(decoration: Decoration.Bold)))
                {
                    Alignment = texts[column.Column].IsNumber ? Justify.Right : Justify.Left,

                    // A table that is drawn whole may shrink to its wrapped text.
                    Width = all.Length > MostDrawnRows ? column.Width : null,
                });
            }

            foreach (int row in drawnRows)
            {
                table.AddRow(part.Select(column => Cell(column, row, Style.Plain)));
            }

            return table;
        }

        Text Cell((int Column, int Width) place, int row, Style style) =>
            new(string.Join('\n', TableFit.Wrap(texts[place.Column].Cells[row], place.Width)), style);
    }

    private void Write(List<SegmentLine> lines) =>
        console.Write(new Drawn([.. lines.SelectMany(line => line.Append(Segment.LineBreak))]));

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
