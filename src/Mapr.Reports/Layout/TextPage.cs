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

    public void Verdict(string text, bool isGood) => Line(text, new Style(isGood ? Color.Green : Color.Red));

    /// <summary>Nothing is written when there are no rows.</summary>
    public void Table<T>(IEnumerable<T> rows, params IEnumerable<Column<T>?> columns)
    {
        Column<T>[] shown = [.. columns.OfType<Column<T>>()];
        T[] all = [.. rows];
        (string[] Cells, bool IsNumber)[] texts =
        [
            .. shown.Select(column =>
                (all.Select(column.Text).Prepend(column.Heading).Select(SafeText.ForTerminal).ToArray(),
                    column.IsNumber)),
        ];

        // Spectre.Console gets only what already fits: left to squeeze wide letters into a column, it never ends.
        foreach (var part in all is [] ? [] : TableFit.Parts(texts, console.Profile.Width))
        {
            var table = new Table().Border(TableBorder.Rounded).BorderColor(Color.Grey);
            foreach (var column in part)
            {
                table.AddColumn(new TableColumn(Cell(column, 0, new Style(decoration: Decoration.Bold)))
                {
                    Alignment = texts[column.Column].IsNumber ? Justify.Right : Justify.Left,
                });
            }

            foreach (int row in Enumerable.Range(1, all.Length))
            {
                table.AddRow(part.Select(column => (IRenderable)Cell(column, row, Style.Plain)));
            }

            console.Write(table);
        }

        Text Cell((int Column, int Width) place, int row, Style style) =>
            new(string.Join('\n', TableFit.Wrap(texts[place.Column].Cells[row], place.Width)), style);
    }

    private void Line(string text, Style style)
    {
        console.Write(new Text(SafeText.ForTerminal(text), style));
        console.WriteLine();
    }
}
