using Mapr.Core.Markets;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>Reads values or ranks with a row for each pair of a buyer and an item, in any order.</summary>
internal sealed class LongValues(ValuesSetting setting, LongColumns columns)
{
    private readonly Header header = setting.Header;
    private readonly NameIndex items = setting.Items;
    private readonly NameIndex buyers = setting.Buyers;
    private int lastBuyer = -1;

    public ValuesTable Read()
    {
        using var table = new Table(header, columns.Buyer, filtersOnRequest: true);
        var cells = new ValueCells(table, [columns.Value], setting.Scale, items, columns.HoldsRanks)
            .Denominated(column => header.Cells[column]);
        var entries = new ValueEntries(setting.Source.CellsIn(1), setting.Scale);
        var (taken, areAll) =
            cells.AreTicksAsWritten && IsWorthReadingAhead(table) ? ReadPlainRows(entries, table) : (0, false);
        while (!areAll && table.Next())
        {
            if (taken > 0)
            {
                taken--;
                continue;
            }

            int? item = items.Find(table.Rows[columns.Item]);
            if (item is null && table.IsNonDataRow())
            {
                continue;
            }

            int? buyer = ReadBuyer(table);
            long? value = cells.Read(columns.Value);
            if ((item ?? ReadItem(table, hasValue: value is not null)) is { } valued && buyer is { } owner)
            {
                entries.Add(owner, valued, value ?? Valuation.Blank, table);
            }
        }

        var values = ValuesTable.Of(setting, entries, columns.HoldsRanks);
        if (entries.Duplicates.Count > 0)
        {
            ReportDuplicates(entries.Duplicates);
        }

        return values;
    }

    private bool IsWorthReadingAhead(Table table) =>
        table.Rows.Delimiter is not null && setting.Source.Lines is > PlainRows.MostRows and <= Limits.Values
        && !header.Reading.Requests.SkipsRows;

    /// <summary>
    /// Takes in the rows up to the first that is not plain, while another core parses the next block of them.
    /// </summary>
    private (int Taken, bool AreAll) ReadPlainRows(ValueEntries entries, Table table)
    {
        using var rows = header.OpenBody();
        PlainRows block = new PlainRows(rows, setting, columns).Fill(), spare = new(rows, setting, columns);
        for (int taken = block.Count; ; taken += block.Count)
        {
            header.Reading.Cancellation.ThrowIfCancellationRequested();
            if (block.Count < PlainRows.MostRows)
            {
                Take(block, entries, table);
                return (taken, block.EndsTable);
            }

            var next = Task.Run(spare.Fill);
            try
            {
                Take(block, entries, table);
            }
            finally
            {
                // The rows must not be closed under it.
                (spare, block) = (block, next.GetAwaiter().GetResult());
            }
        }
    }

    private void Take(PlainRows block, ValueEntries entries, Table table)
    {
        setting.Scale.NoteTicks(block.Largest.Value, header.At(block.Largest.Row, columns.Value));
        for (int run = 0; run < block.Runs.Count; run++)
        {
            var (name, start, row) = block.Runs[run];
            var cells = start..(run + 1 < block.Runs.Count ? block.Runs[run + 1].Start : block.Count);
            int buyer = buyers.Find(name) ?? buyers.Add(name, header, row, columns.Buyer);
            entries.Add(buyer, block.Items.AsSpan(cells), block.Values.AsSpan(cells), table);
        }
    }

    private int? ReadBuyer(Table table)
    {
        var name = table.Name(columns.Buyer, "buyer");
        if (name.IsEmpty)
        {
            return null;
        }

        if (lastBuyer < 0 || !name.SequenceEqual(buyers.InOrder[lastBuyer]))
        {
            lastBuyer = buyers.Find(name) ?? buyers.Add(name, table, columns.Buyer);
        }

        return lastBuyer;
    }

    private int? ReadItem(Table table, bool hasValue)
    {
        // A row with neither item nor value only declares its buyer.
        var name = !hasValue && AmountText.IsBlank(table.Rows[columns.Item]) ? [] : table.Name(columns.Item, "item");
        return name.IsEmpty ? null : items.Find(name) ?? items.Admit(name.ToString(), table, columns.Item);
    }

    // A second pass finds the rows, which saves remembering one for every value.
    private void ReportDuplicates(HashSet<(int Buyer, int Item)> duplicates)
    {
        Dictionary<(int, int), int> firstRows = [];
        using var rows = header.OpenBody();
        while (rows.Next())
        {
            header.Reading.Cancellation.ThrowIfCancellationRequested();
            if (buyers.Find(Names.Normalize(rows[columns.Buyer])) is { } buyer
                && items.Find(Names.Normalize(rows[columns.Item])) is { } item
                && duplicates.Contains((buyer, item))
                && !firstRows.TryAdd((buyer, item), rows.Number))
            {
                setting.Mistakes.Add(
                    header.At(rows.Number, columns.Item),
                    $"duplicate pair: buyer {Mistakes.Quote(buyers.InOrder[buyer])} and item "
                    + $"{Mistakes.Quote(items.InOrder[item])} are also in row {firstRows[(buyer, item)]}.");
            }
        }
    }
}
