using System.Globalization;

namespace Mapr.Files.Input.Workbooks;

/// <summary>A block of cells such as C2:D5, with rows from 1 and columns from 0, both ends included.</summary>
internal readonly record struct CellRange(int Top, int Left, int Bottom, int Right)
{
    private const int MostColumns = 16_384;

    public static CellRange Parse(string text)
    {
        string[] corners = text.Replace("$", "", StringComparison.Ordinal).Split(':');
        return new(RowOf(corners[0]), ColumnOf(corners[0]), RowOf(corners[^1]), ColumnOf(corners[^1]));
    }

    public static int ColumnOf(string address)
    {
        int column = 0;
        foreach (char letter in address.TakeWhile(char.IsAsciiLetter))
        {
            column = checked((column * 26) + char.ToUpperInvariant(letter) - 'A' + 1);
        }

        return column is > 0 and <= MostColumns ? column - 1 : throw new FormatException("A cell has a bad address.");
    }

    private static int RowOf(string address) =>
        int.Parse(string.Concat(address.SkipWhile(char.IsAsciiLetter)), CultureInfo.InvariantCulture);
}
