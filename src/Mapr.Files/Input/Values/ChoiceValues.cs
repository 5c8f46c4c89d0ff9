using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>Reads rankings with a row for each buyer, and columns for her first choice, her second and so on.</summary>
internal sealed class ChoiceValues(ValuesSetting setting)
{
    private static readonly char[] ListSeparators = [';', '>', '|', ','];

    private readonly Header header = setting.Header;
    private readonly HashSet<int> chosen = [];
    private bool hasRepeats;

    /// <summary>The columns that are headed as choices, or else hold the names of items.</summary>
    public int[] FindChoices()
    {
        int[] headed = header.Free(column => Ordinals.InHeading(header.Cells[column]) is not null
            && !setting.HoldsOrdinals(column) && !Hints.IsComment(header.Cells[column]));
        if (setting.Items.IsOpen && headed is [])
        {
            return header.Free(HoldsWholeRankings);
        }

        return setting.Items.IsOpen || header.Below.Count == 0 || headed.SelectMany(header.Filled).Any(setting.IsItem)
            ? headed
            : header.Free(column => column > 0 && header.HoldsMostly(
                column, cell => AmountText.IsOtherText(cell) && Listed(cell).All(setting.IsItem)));
    }

    public ValuesTable Read()
    {
        int[] columns = FindChoices();
        int buyers = BuyerColumn.Find(header, heading => columns.Any(column => header.Cells[column] == heading));
        bool areHeaded = columns.Any(column => Ordinals.InHeading(header.Cells[column]) is not null);
        if (!areHeaded)
        {
            // A late choice may be blank at the top of the table, and one that is mostly slips must not be dropped.
            int[] found = columns;
            columns = header.Free(column => column != buyers && (found.Length == 0
                ? column > buyers
                : column >= found[0] && (column <= found[^1] || HoldsItemsOrNothing(column))));
        }

        int[] ranks = RanksOf(columns);
        header.NoteUnused([buyers, .. columns]);
        Array.Sort(ranks, columns);

        // With no items to compare with, a comma in a first choice is part of its name.
        bool mayHoldList = columns.Length == 1 && !(areHeaded && setting.Items.IsOpen);
        var senders = new DuplicateRespondentCheck(header, buyers);
        using var table = new Table(header, buyers) { MayBeShort = true };
        var entries = new ValueEntries(setting.Source.CellsIn(columns.Length), setting.Scale);
        while (table.Next())
        {
            int? buyer = setting.Buyers.AddUnique(table, buyers);
            senders.Check(table);
            chosen.Clear();
            for (int at = 0; at < columns.Length; at++)
            {
                string cell = Names.Normalize(table.Rows[columns[at]].ToString());
                foreach (var (later, name) in (mayHoldList ? Listed(cell) : [cell]).Index())
                {
                    if (ReadItem(table, columns[at], name) is { } item && buyer is { } owner)
                    {
                        entries.Add(owner, item, ranks[at] + later, table);
                    }
                }
            }
        }

        return ValuesTable.Of(setting, entries, areRanks: true);
    }

    private bool HoldsWholeRankings(int column) =>
        (Hints.IsRank(header.Cells[column]) || Hints.IsRankOrValue(header.Cells[column]))
        && header.HoldsMostly(column, cell =>
            AmountText.IsOtherText(cell) && cell.AsSpan().ContainsAny(ListSeparators));

    private bool HoldsItemsOrNothing(int column) =>
        !header.Filled(column).Any() || header.Filled(column).Any(setting.IsItem);

    // Some forms export a whole ranking in one cell.
    private string[] Listed(string cell) =>
        setting.IsItem(cell) || ListSeparators.FirstOrDefault(cell.Contains) is not (var separator and not '\0')
            ? [cell]
            : cell.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private int[] RanksOf(int[] columns)
    {
        int?[] places = Array.ConvertAll(columns, column => Ordinals.InHeading(header.Cells[column]));
        if (places.All(place => place is not null))
        {
            int?[] distinct = [.. places.Distinct().Order()];
            return Array.ConvertAll(places, place => Array.BinarySearch(distinct, place) + 1);
        }

        header.Reading.Note(
            new Place(header.File),
            $"read {Mistakes.List([.. columns.Select(column => header.Cells[column])])} as choices, best first; "
            + "--ignore-column HEADING leaves one out.");
        return [.. Enumerable.Range(1, columns.Length)];
    }

    private int? ReadItem(Table table, int column, string name)
    {
        var items = setting.Items;
        int? item = items.IsOpen ? items.Find(name) : items.FindHeading(name);
        if (item is null && !AmountText.IsBlank(name) && !table.Name(column, "item").IsEmpty)
        {
            item = items.Admit(name, table, column);
        }

        if (item is not { } known || chosen.Add(known))
        {
            return item;
        }

        if (!hasRepeats)
        {
            hasRepeats = true;
            header.Reading.Note(table.At(column), "an item that a buyer chose twice, as here, keeps its better rank.");
        }

        return null;
    }
}
