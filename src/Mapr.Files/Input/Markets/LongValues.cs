using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Markets;

/// <summary>Reads values with a row for each pair of a buyer and an item, in any order.</summary>
internal sealed class LongValues(Header header, NameIndex items, NameIndex buyers, Mistakes mistakes)
{
    private readonly (int Buyer, int Item, int Value) columns = FindColumns(header, mistakes);
    private readonly HashSet<string> unknownItems = [];
    private int lastBuyer = -1;

    public ValueTable Read(TableSource source, ReadOptions options, TickScale scale)
    {
        using var table = new Table(header, mistakes);
        var amounts = new AmountReader(table, [columns.Value], options.DecimalMark);
        var entries = new ValueEntries(source.CellsIn(1), scale);
        while (table.Next())
        {
            int? buyer = ReadBuyer(table);
            var written = amounts.Read(columns.Value);
            long? ticks = written is { } amount ? scale.ToTicks(amount, table, columns.Value) : null;
            if (ReadItem(table, hasValue: ticks is not null) is { } item && buyer is { } owner)
            {
                entries.Add(owner, item, ticks ?? Valuation.Blank, table);
            }
        }

        var values = entries.Build(buyers.InOrder.Count, items.InOrder.Count);
        if (entries.Duplicates.Count > 0)
        {
            ReportDuplicates(entries.Duplicates);
        }

        return values;
    }

    private static (int Buyer, int Item, int Value) FindColumns(Header header, Mistakes mistakes)
    {
        int?[] found =
        [
            header.FindPreferringFirst(Headings.Buyer, mistakes),
            header.FindPreferringFirst(Headings.Item, mistakes),
            header.FindPreferringFirst(Headings.Value, mistakes),
        ];

        // Reshaping in pandas or R makes up headings such as variable and Var2, but keeps the order.
        int first = header.Cells.Length - found.Length;
        if (first >= 0 && first <= header.LeadingUnnamed)
        {
            Queue<int> spare = new(Enumerable.Range(first, found.Length).Where(column => !found.Contains(column)));
            found = Array.ConvertAll(found, column => column ?? (int?)spare.Dequeue());
        }

        return (found[0] ?? header.FindNames(Headings.Buyer, mistakes), found[1], found[2])
            is ({ } buyer, { } item, { } value)
            ? (buyer, item, value)
            : throw mistakes.Fatal(
                header.At(),
                "a long table needs the columns buyer, item and value; in a wide one, every heading but the "
                + "buyers' is an item.");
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
        var text = table.Rows[columns.Item];
        if (items.Find(text) is { } written)
        {
            return written;
        }

        var name = !hasValue && AmountText.IsBlank(text) ? [] : table.Name(columns.Item, "item");
        int? item = items.Find(name);
        if (item is null && !name.IsEmpty && unknownItems.Add(name.ToString()))
        {
            table.Report(columns.Item, items.Unknown(name.ToString(), "items", mistakes));
        }

        return item;
    }

    // A second pass finds the rows, which saves remembering one for every value.
    private void ReportDuplicates(HashSet<(int Buyer, int Item)> duplicates)
    {
        Dictionary<(int, int), int> firstRows = [];
        using var rows = header.OpenBody();
        while (rows.Next())
        {
            if (buyers.Find(Names.Normalize(rows[columns.Buyer])) is { } buyer
                && items.Find(Names.Normalize(rows[columns.Item])) is { } item
                && duplicates.Contains((buyer, item))
                && !firstRows.TryAdd((buyer, item), rows.Number))
            {
                mistakes.Add(
                    header.At(rows.Number, columns.Item),
                    $"duplicate pair: buyer {Mistakes.Quote(buyers.InOrder[buyer])} and item "
                    + $"{Mistakes.Quote(items.InOrder[item])} are also in row {firstRows[(buyer, item)]}.");
            }
        }
    }
}
