using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>Reads rankings with a row for each buyer, and columns for her first choice, her second and so on.</summary>
internal sealed class ChoiceValues(ValuesSetting setting)
{
    private readonly Header header = setting.Header;
    private readonly Placeholders placeholders = new(setting.Items, setting.Header.Reading);
    private readonly HashSet<int> chosen = [];
    private readonly List<int> written = [];
    private bool hasRepeats;

    /// <summary>Gives the column of names too.</summary>
    public (ValuesTable Table, int Names) Read()
    {
        var finder = new ChoiceColumns(setting);
        var (buyers, columns) = finder.FindAll();
        int[] ranks = RanksOf(columns);
        header.NoteUnused([buyers, .. columns]);
        Array.Sort(ranks, columns);

        // With no items to compare with, a comma in a first choice is part of its name.
        bool mayHoldList = columns is [var only] && !(finder.IsHeaded(only) && setting.Items.IsOpen);
        bool atSpaces = mayHoldList && setting.Items.IsOpen && finder.ListsWithSpaces(columns[0]);
        var senders = new DuplicateRespondentCheck(header, buyers);
        using var table = new Table(header, buyers) { MayBeShort = true };
        var entries = new ValueEntries(setting.Source.CellsIn(columns.Length), setting.Scale);
        while (table.Next())
        {
            int? buyer = setting.Buyers.AddUnique(table, buyers);
            senders.Check(table);
            chosen.Clear();
            written.Clear();
            for (int at = 0; at < columns.Length; at++)
            {
                string cell = Names.Normalize(table.Rows[columns[at]].ToString());
                foreach (var (later, name) in (mayHoldList ? finder.Split(cell, atSpaces) : [cell]).Index())
                {
                    if (ReadItem(table, columns[at], name) is { } item && buyer is { } owner)
                    {
                        entries.Add(owner, item, ranks[at] + later, table);
                    }
                }
            }

            placeholders.Observe(written);
        }

        if (setting.Items.IsOpen)
        {
            placeholders.Check();
        }

        return (ValuesTable.Of(setting, entries, areRanks: true), buyers);
    }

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

    /// <summary>Null for a blank, a mistake, or an item that the buyer has already chosen.</summary>
    private int? ReadItem(Table table, int column, string name)
    {
        if (header.Reading.Words.Find(name) is { } scaled)
        {
            return scaled is "" ? null
                : throw table.Mistakes.Fatal(
                    table.At(column), "--scale can only make a choice blank, as in --scale 0=.");
        }

        var items = setting.Items;
        int? item = items.IsOpen ? items.Find(name) : items.FindHeading(name);
        if (item is null && !placeholders.IsBlank(name, table, column) && !table.Name(column, "item").IsEmpty)
        {
            item = items.Admit(name, table, column, Placeholders.AdviceOn(name));
        }

        if (item is not { } known)
        {
            return null;
        }

        written.Add(known);
        if (chosen.Add(known))
        {
            return known;
        }

        if (!hasRepeats)
        {
            hasRepeats = true;
            header.Reading.Note(table.At(column), "an item that a buyer chose twice, as here, keeps its better rank.");
        }

        return null;
    }
}
