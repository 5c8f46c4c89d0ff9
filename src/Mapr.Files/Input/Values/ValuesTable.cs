using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Rules;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>The table of values in any layout: it names the buyers and gives what each item is worth to them.</summary>
internal sealed record ValuesTable(NameIndex Buyers, ValueTable Values, bool IsFromRankings)
{
    /// <summary>For rankings, what a first choice is worth in ticks.</summary>
    public long FirstChoice { get; init; }

    /// <summary>Null unless the table also describes its buyers, as by a column of priorities.</summary>
    public BuyerColumns? BuyerColumns { get; init; }

    public static ValuesTable Read(
        TableSource source, NameIndex items, TickScale scale, Reading reading, bool hasReserves)
    {
        var header = ValuesHeader.Find(source, items, reading);
        header.ApplyScale();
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

        if (columns is not null || layout == TableLayout.Transposed)
        {
            return columns is null ? TransposedValues.Read(setting) : new LongValues(setting, columns).Read();
        }

        var described = ClaimBuyerColumns(setting, needsGroups: hasReserves || reading.Options.NeedsGroups);
        var (table, names) = layout == TableLayout.Choices
            ? new ChoiceValues(setting).Read()
            : new WideValues(setting).Read(holdsRanks: layout is null ? null : layout == TableLayout.Ranks);
        return described.IsEmpty ? table : table with { BuyerColumns = described with { Names = names } };
    }

    /// <summary>Ends the reading of any layout.</summary>
    public static ValuesTable Of(ValuesSetting setting, ValueEntries entries, bool areRanks)
    {
        var (buyers, reading, file) = (setting.Buyers, setting.Header.Reading, new Place(setting.Header.File));
        var points = areRanks ? new RankPoints((int)entries.Largest, setting.Scale, file, reading) : null;
        if (points is not null)
        {
            entries.Change(points.TicksOf);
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
            && (buyers.StandsOut(buyers.InOrder.Count - 1) || SummaryLabels.Of(last) >= SummaryLabel.Whole)
            && !reading.Requests.Keeps(last))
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

        return new ValuesTable(buyers, values, areRanks) { FirstChoice = points?.TicksOf(1) ?? 0 };
    }

    private static BuyerColumns ClaimBuyerColumns(ValuesSetting setting, bool needsGroups)
    {
        var header = setting.Header;
        header.Assign(BuyerColumns.Roles);
        bool IsAboutBuyer(int column) => column > 0 && header.Cells[column] is not [.., ']']
            && !setting.IsItem(header.Cells[column]) && ItemHeading.Find(header.Cells[column], setting.Items) is null;
        bool HoldsNumbers(int column) => IsAboutBuyer(column) && header.HoldsSomeAmount(column);
        var columns = BuyerColumns.Claim(header, header.Given(Headings.Group), HoldsNumbers);

        // A column headed group is only a remark, unless something needs groups.
        int? group = columns.Group is null && (needsGroups || (columns.Chances ?? columns.Priority) is not null)
            ? header.Only("group", column => IsAboutBuyer(column) && Headings.Is(header.Cells[column], ["group"]))
            : columns.Group;
        header.Claim(group);
        return columns with { Group = group };
    }

    // With no items table, a slip of the pen or "no preference" would be an item like any other.
    private static void AccountForItems(NameIndex items, Place file, Reading reading)
    {
        foreach (string[] alike in items.InOrder.GroupBy(name => name, StringComparer.OrdinalIgnoreCase)
            .Select(spellings => spellings.ToArray()).Where(spellings => spellings.Length > 1))
        {
            reading.Mistakes.Add(
                items.PlaceOf(items.Find(alike[1])!.Value),
                $"{Mistakes.List(alike)} differ only in letter case; spell them alike, "
                + "or list the items with --items.");
        }

        reading.Note(file, $"took the items to be {Mistakes.List(items.InOrder)}; --items FILE lists them instead.");
    }
}
