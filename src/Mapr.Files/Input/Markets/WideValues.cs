using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Markets;

/// <summary>Reads values with a row for each buyer and a column for each item.</summary>
internal sealed class WideValues(Header header, NameIndex items, NameIndex buyers, Mistakes mistakes)
{
    public ValueTable Read(TableSource source, ReadOptions options, TickScale scale)
    {
        if (header.Cells is [var only] && !IsItem(only) && header.FindNames(Headings.Buyer, mistakes) is null)
        {
            // Otherwise every line of a file with some other delimiter would pass for a buyer's name.
            throw mistakes.Fatal(
                header.At(0), "the header has no buyer and no item; separate cells with commas, semicolons or tabs.");
        }

        int names = FindBuyers();
        var (columns, itemOfColumn, spare) = MatchColumns(names);
        using var table = new Table(header, mistakes);
        var amounts = new AmountReader(table, columns, options.DecimalMark);
        var totals = new TotalsCheck(table);
        var entries = new ValueEntries(source.CellsIn(columns.Length), scale);
        while (table.Next())
        {
            int? buyer = buyers.AddUnique(table, names);
            totals.StartRow(buyer is null ? "" : buyers.InOrder[^1]);
            CheckSpare(table, spare);
            foreach (int column in columns)
            {
                if (amounts.Read(column) is { } amount && scale.ToTicks(amount, table, column) is { } ticks
                    && buyer is { } owner)
                {
                    totals.Add(column, amount);
                    entries.Add(owner, itemOfColumn[column], ticks, table);
                }
            }
        }

        return entries.Build(buyers.InOrder.Count, items.InOrder.Count);
    }

    // A column that is no item's may hold remarks, but an amount there would be a value lost.
    private void CheckSpare(Table table, List<int> spare)
    {
        for (int at = spare.Count - 1; at >= 0; at--)
        {
            var text = table.Rows[spare[at]];
            if (!AmountText.IsBlank(text) && !AmountText.IsOtherText(text))
            {
                string heading = header.Cells[spare[at]];
                table.Report(spare[at], Headings.IsUnnamed(heading)
                    ? "the column has values but no heading to say which item they are for."
                    : items.Unknown(heading, "items", mistakes));
                spare.RemoveAt(at);
            }
        }
    }

    private bool IsItem(string heading) => items.FindHeading(heading) is not null;

    private int FindBuyers() =>
        header.FindNames(Headings.Buyer, mistakes, IsItem)
        ?? header.GuessNames(IsItem)
        ?? (Headings.Is(header.Cells[0], Headings.Buyer) ? 0 : throw mistakes.Fatal(
            header.At(0), "this is an item, and no column names the buyers; add a first column headed buyer."));

    private (int[] Columns, int[] ItemOfColumn, List<int> Spare) MatchColumns(int names)
    {
        int[] itemOfColumn = new int[header.Cells.Length];
        Dictionary<int, int> columnOfItem = [];
        List<int> spare = [];
        for (int column = header.LeadingUnnamed; column < header.Cells.Length; column++)
        {
            string heading = header.Cells[column];
            if (column == names)
            {
                continue;
            }

            if (items.FindHeading(heading) is { } item)
            {
                itemOfColumn[column] = item;
                if (!columnOfItem.TryAdd(item, column))
                {
                    mistakes.Add(header.At(column), $"duplicate item: it also heads column {columnOfItem[item] + 1}.");
                }
            }
            else if (Headings.IsUnnamed(heading)
                || (header.HoldsSomeText(column) && Names.Nearest(heading, items.InOrder) is null))
            {
                spare.Add(column);
            }
            else if (!(column < names && heading is "X" or "index"))
            {
                // X and index are what R and pandas call an index that was read back in as a column.
                mistakes.Add(header.At(column), items.Unknown(heading, "items", mistakes));
            }
        }

        int[] columns = [.. columnOfItem.Values];
        Array.Sort(columns);
        return (columns, itemOfColumn, spare);
    }
}
