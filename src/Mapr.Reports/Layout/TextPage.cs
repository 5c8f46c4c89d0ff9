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
        console.Profile.Width = style?.Width ?? UnlimitedWidth;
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
        var table = new Table().Border(TableBorder.Rounded).BorderColor(Color.Grey);
        foreach (var column in shown)
        {
            table.AddColumn(new TableColumn(Cell(column.Heading, new Style(decoration: Decoration.Bold)))
            {
                Alignment = column.IsNumber ? Justify.Right : Justify.Left,
            });
        }

        foreach (var row in rows)
        {
            table.AddRow(shown.Select(column => (IRenderable)Cell(column.Text(row), Style.Plain)));
        }

        if (table.Rows.Count > 0)
        {
            console.Write(table);
        }
    }

    private static Text Cell(string text, Style style) => new(SafeText.ForTerminal(text), style);

    private void Line(string text, Style style)
    {
        console.Write(Cell(text, style));
        console.WriteLine();
    }
}
