using System.Globalization;
using System.Text;
using Spectre.Console;

namespace Mapr.Reports.Layout;

/// <summary>
/// Fits a table to a screen. Text is wrapped between words and numbers never are; a table that is still too wide goes
/// on in another below, which repeats the first column.
/// </summary>
internal static class TableFit
{
    // A bar and two spaces for each column, and one more bar for the table.
    private const int Frame = 3;

    // Wrapped more narrowly than this, a column is harder to read than a second table.
    private const int NarrowestWrap = 12;

    /// <summary>The columns of each table in turn, with their widths.</summary>
    /// <param name="columns">Each column's cells, its heading first, and how they are set.</param>
    /// <param name="screen">The width to fit; at least <see cref="TextPage.NarrowestScreen"/>.</param>
    public static IEnumerable<(int Column, int Width)[]> Parts(
        IReadOnlyList<(string[] Cells, bool IsNumber, bool WrapsHeading)> columns, int screen)
    {
        int[] most = [.. columns.Select(column => Math.Max(1, column.WrapsHeading
            ? column.Cells.Skip(1).Concat(Wrap(column.Cells[0], NarrowestWrap + 2)).Max(WidthOf)
            : column.Cells.Max(WidthOf)))];
        int half = (screen - 1 - (2 * Frame)) / 2;
        int[] least = Total(most) <= screen ? most
            : [.. columns.Select((column, index) => Math.Min(half, Least(column, most[index])))];
        List<int> part = [0];
        for (int column = 1; column < columns.Count; column++)
        {
            if (Total(part.Append(column).Select(index => least[index])) > screen)
            {
                yield return Widened(part);
                part = [0];
            }

            part.Add(column);
        }

        yield return Widened(part);

        (int, int)[] Widened(List<int> shown)
        {
            var widths = shown.ToDictionary(column => column, column => least[column]);
            while (Total(widths.Values) < screen
                && shown.FindAll(column => widths[column] < most[column]) is [_, ..] cramped)
            {
                widths[cramped.MinBy(column => widths[column])]++;
            }

            return [.. shown.Select(column => (column, widths[column]))];
        }
    }

    /// <summary>Lines of at most this width. A word that is longer is cut between letters.</summary>
    public static IEnumerable<string> Wrap(string text, int width)
    {
        if (WidthOf(text) <= width)
        {
            return [text];
        }

        List<string> lines = [""];
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            string gap = lines[^1] is "" ? "" : " ";
            string[] pieces = WidthOf(word) <= width ? [word] : [.. Letters(word)];
            foreach (string piece in pieces)
            {
                if (lines[^1] is "" || WidthOf(lines[^1] + gap + piece) <= width)
                {
                    lines[^1] += gap + piece;
                }
                else
                {
                    lines.Add(piece);
                }

                gap = "";
            }
        }

        return lines;
    }

    /// <summary>In the cells of a terminal, of which some letters take two.</summary>
    public static int WidthOf(string text) => Ascii.IsValid(text) ? text.Length : text.GetCellWidth();

    private static int Least((string[] Cells, bool IsNumber, bool WrapsHeading) column, int whole)
    {
        int longestWord = column.Cells.SelectMany(cell => cell.Split(' ')).Max(WidthOf);
        int numbers = column.Cells.Skip(1).Max(cell => WidthOf(cell.Split(" (")[0]));
        return Math.Min(whole, Math.Max(longestWord, column.IsNumber ? Math.Max(2, numbers) : NarrowestWrap));
    }

    private static IEnumerable<string> Letters(string word)
    {
        for (var letters = StringInfo.GetTextElementEnumerator(word); letters.MoveNext();)
        {
            yield return letters.GetTextElement();
        }
    }

    private static int Total(IEnumerable<int> widths) => 1 + widths.Sum(width => width + Frame);
}
