using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>The table of values in any layout: it names the buyers and gives what each item is worth to them.</summary>
internal sealed record ValuesTable(NameIndex Buyers, ValueTable Values, bool IsFromRankings)
{
    public static ValuesTable Read(TableSource source, NameIndex items, TickScale scale, Reading reading)
    {
        var header = ValuesHeader.Find(source, items, reading);
        var setting = new ValuesSetting(source, header, items, scale);
        header.AllowForRowNames(namesHaveHeading: !header.Cells.All(setting.IsItem));
        var layout = reading.Options.Layout ?? new LayoutSearch(setting).Find();
        var columns = layout == TableLayout.Long ? LongColumns.Find(setting) : null;
        if (items.IsOpen && layout is not (TableLayout.Ranks or TableLayout.Choices) && columns?.HoldsRanks != true)
        {
            throw reading.Mistakes.Fatal(
                new Place(source.Path),
                "the items table is missing; add items.csv or give --items. Only rankings need none: "
                + "if these are some, give --layout ranks or --layout choices.");
        }

        return layout switch
        {
            _ when columns is not null => new LongValues(setting, columns).Read(),
            TableLayout.Transposed => TransposedValues.Read(setting),
            TableLayout.Choices => new ChoiceValues(setting).Read(),
            _ => new WideValues(setting).Read(holdsRanks: layout is null ? null : layout == TableLayout.Ranks),
        };
    }

    /// <summary>Ends the reading of any layout.</summary>
    public static ValuesTable Of(ValuesSetting setting, ValueEntries entries, bool areRanks)
    {
        var (buyers, reading, file) = (setting.Buyers, setting.Header.Reading, new Place(setting.Header.File));
        if (areRanks)
        {
            entries.Change(new RankPoints((int)entries.Largest, setting.Scale, file, reading).TicksOf);
        }

        if (setting.Items is { IsOpen: true, InOrder: [_, ..] })
        {
            AccountForItems(setting.Items, file, reading);
        }

        var values = entries.Build(buyers.InOrder.Count, setting.Items.InOrder.Count);
        if (values.CellCount == 0 && buyers.InOrder.Count > 0 && setting.Items.InOrder.Count > 0)
        {
            reading.Note(file, "every value is blank, so nobody wants anything.");
        }

        if (buyers.InOrder is [.., var last] && !values[buyers.InOrder.Count - 1].Entries.Any()
            && buyers.StandsOut(buyers.InOrder.Count - 1) && !reading.Requests.Keeps(last))
        {
            reading.Note(
                buyers.PlaceOf(buyers.InOrder.Count - 1),
                $"read {Mistakes.Quote(last)} as a buyer who wants nothing; settle it with --skip-row or --keep-row.");
        }

        if (!areRanks)
        {
            double tick = (double)setting.Scale.Tick.Size;
            new SummaryRows(
                buyers,
                buyer => values[buyer].Entries.Select(entry => entry.Item),
                (buyer, item) => values[buyer][item] * tick,
                reading).Check();
        }

        return new ValuesTable(buyers, values, areRanks);
    }

    // With no items table, a slip of the pen or "no preference" would be an item like any other.
    private static void AccountForItems(NameIndex items, Place file, Reading reading)
    {
        foreach (string[] alike in items.InOrder.GroupBy(name => name, StringComparer.OrdinalIgnoreCase)
            .Select(spellings => spellings.ToArray()).Where(spellings => spellings.Length > 1))
        {
            reading.Mistakes.Add(
                items.PlaceOf(items.Find(alike[1])!.Value),
                $"{Mistakes.List(alike)} differ only in letter case; spell them alike, or list the items with "
                    + "--items.");
        }

        reading.Note(file, $"took the items to be {Mistakes.List(items.InOrder)}; --items FILE lists them instead.");
    }
}
