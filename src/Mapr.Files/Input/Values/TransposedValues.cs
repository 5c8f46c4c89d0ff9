using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>Reads values with a row for each item and a column for each buyer.</summary>
internal static class TransposedValues
{
    public static int FindItems(Header header) =>
        header.Given(Headings.Item) ?? header.GuessNames(_ => false) ?? 0;

    public static ValuesTable Read(ValuesSetting setting)
    {
        var header = setting.Header;
        header.ListsItems = true;
        int names = FindItems(header);
        int[] columns = header.Free(column => column != names && column >= header.LeadingUnnamed
            && !DescribesItems(header.Cells[column])
            && (header.HoldsSomeAmount(column)
                || !(header.HoldsSomeText(column) || Headings.IsUnnamed(header.Cells[column]))));
        header.NoteUnused([names, .. columns]);
        columns = [.. columns.Where(column => AddBuyer(setting, column))];

        using var table = new Table(header, names);
        var cells = new ValueCells(table, columns, setting.Scale, setting.Items, holdRanks: false).Denominated(_ => "");
        var entries = new ValueEntries(setting.Source.CellsIn(columns.Length), setting.Scale);
        int[] rows = new int[setting.Items.InOrder.Count];
        while (table.Next())
        {
            int? item = setting.Items.FindOnce(table, names, "items", rows);
            for (int buyer = 0; buyer < columns.Length; buyer++)
            {
                if (cells.Read(columns[buyer]) is { } value && item is { } valued)
                {
                    entries.Add(buyer, valued, value, table);
                }
            }
        }

        return ValuesTable.Of(setting, entries, areRanks: false);
    }

    // Max, Min and Price alone may be buyers' names.
    private static bool DescribesItems(string heading) =>
        Headings.Is(heading, ["floor", "cap", "ceiling", "units", "quantity", "capacity", "supply", "seats"])
        || (Headings.WordsOf(heading).Length > 1 && (Hints.IsFloor(heading) || Hints.IsCap(heading)));

    private static bool AddBuyer(ValuesSetting setting, int column)
    {
        var (name, place) = (setting.Header.Cells[column], setting.Header.At(column));
        string? mistake = Headings.IsUnnamed(name) ? "the buyer has no name."
            : setting.Buyers.Find(name) is { } earlier
                ? $"duplicate buyer: she also heads column {setting.Buyers.PlaceOf(earlier).Column + 1}."
                : null;
        if (mistake is not null)
        {
            setting.Mistakes.Add(place, mistake);
        }
        else if (!setting.Header.Reading.Requests.Skips(name))
        {
            setting.Buyers.Add(name, place, setting.Mistakes);
            return true;
        }

        return false;
    }
}
