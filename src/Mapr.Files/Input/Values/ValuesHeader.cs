using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>Finds the header of the table of values, which a row of choices must not pass for.</summary>
internal static class ValuesHeader
{
    public const string Missing = "there is no header: this row looks like a buyer's ranking. "
        + "Add a row such as buyer,choice 1,choice 2 above it";

    private static readonly string[] Words =
        [.. Headings.Buyer, .. Headings.Name, .. Headings.Item, .. Headings.Value, .. Headings.Rank];

    public static bool NamesARole(string heading) => Headings.Is(heading, Words);

    public static Header Find(TableSource source, NameIndex items, Reading reading)
    {
        bool IsKnown(string cell) => items.FindHeading(cell) is not null || NamesARole(cell)
            || (cell.EndsWith(']') && ItemHeading.Find(cell, items) is not null);
        bool IsChoice(string cell) => items.FindHeading(cell) is not null && AmountText.IsOtherText(cell);
        bool HeadsChoices(SampleRow row) => row.Cells.Any(cell => Ordinals.InHeading(cell) > 0 && !IsChoice(cell));

        var header = HeaderSearch.Find(source, reading, ["buyer", "item", "value", "rank"], IsKnown);
        var (above, below) = (header.Above.ToList(), header.Below.ToList());
        int[] named = [.. Enumerable.Range(1, header.Cells.Length - 1).Where(at => IsChoice(header.Cells[at]))];
        bool HoldsWorth(int column) =>
            header.HoldsSomeAmount(column)
            || header.Filled(column).Any(cell => Ordinals.InCell(cell) is not null && !IsChoice(cell));

        // Items with no values under them, below a row that is as wide, are somebody's choices.
        bool holdsChoices = named.Any(column => header.HoldsMostly(column, IsChoice))
            || (named is not [] && !named.Any(HoldsWorth) && above.Exists(row => row.Cells.Length > named[^1]));
        if (holdsChoices && !header.Cells.Any(NamesARole))
        {
            int at = above.FindLastIndex(row => row.Cells.Length > 1 && HeadsChoices(row)) is var headed and >= 0
                ? headed
                : above.FindLastIndex(row => row.Cells.Length > 1 && !row.Cells.Skip(1).Any(IsChoice));
            header.MoveTo(at >= 0 ? at : throw reading.Mistakes.Fatal(header.At(), $"{Missing}."));
        }
        else if (header.Cells is [var title] && !IsKnown(title)
            && below.FindIndex(row => row.Cells.Length > 1) is var next and >= 0 && HeadsChoices(below[next]))
        {
            header.MoveTo(above.Count + 1 + next);
        }

        header.JoinSecondRow();
        return header;
    }
}
