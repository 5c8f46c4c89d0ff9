using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Items;

/// <summary>The table of items: a name, and perhaps prices, a number of units and counts of applicants.</summary>
internal sealed class ItemsTable
{
    private readonly List<Item> items = [];
    private readonly List<long?> marketPrices = [];
    private readonly List<int> applicants = [];
    private readonly Table table;
    private readonly TickScale scale;
    private readonly AmountReader amounts;
    private readonly ItemColumns columns;

    // The current row's floor, which a cap with more decimals has to rescale too.
    private long floor;

    private ItemsTable(Table table, ItemColumns columns, TickScale scale)
    {
        this.table = table;
        this.columns = columns;
        this.scale = scale;
        int[] prices = [.. new[] { columns.Floor, columns.Cap, columns.MarketPrice }.OfType<int>().Distinct()];
        int[] counts = [.. columns.Units is { } units ? [units] : (int[])[], .. columns.Applicants?.All ?? []];
        amounts = new AmountReader(table, [.. prices, .. counts]);
        amounts.Denominate(prices.Select(column => (column, table.Header.Cells[column])));
        foreach (int column in counts)
        {
            amounts.Multiply(column, Denominations.PowerIn(table.Header.Cells[column]));
        }

        scale.Refined += Rescale;
    }

    public NameIndex Names { get; } = new("item", Limits.Items);

    public ItemColumns Columns => columns;

    /// <summary>What the table says of demand. Like the items, it must wait until every amount has been read.</summary>
    public KnownDemand Demand => new() { Counts = columns.Applicants?.Counts, MarketPrices = [.. marketPrices] };

    public static ItemsTable Read(TableSource source, Reading reading, string? whyNoValues, TickScale scale)
    {
        var columns = ItemColumns.Find(source, reading, whyNoValues);
        using var table = new Table(columns.Header, columns.Name);
        var items = new ItemsTable(table, columns, scale);
        while (table.Next())
        {
            items.ReadRow(columns.Name, columns.Floor, columns.Cap, columns.Units);
        }

        return items;
    }

    /// <summary>The items in the ticks that hold now, so this waits until every amount has been read.</summary>
    public Item[] ToItems() => [.. items];

    /// <summary>A row that somebody has a value for is an item, whatever it adds up to.</summary>
    public void CheckForTotals(ValueTable values, int buyers)
    {
        double tick = (double)scale.Tick.Size;
        double? AmountAt(int row, int column) => column switch
        {
            0 => items[row].Floor == 0 ? null : items[row].Floor * tick,
            1 => items[row].Cap * tick,
            2 => columns.Units is null ? null : items[row].Units,
            _ => columns.Applicants is null ? null : applicants[row],
        };
        new SummaryRows(
            Names,
            row => Enumerable.Range(0, 4).Where(column => AmountAt(row, column) is not null),
            AmountAt,
            table.Header.Reading)
            .Check(item => Enumerable.Range(0, buyers).Any(buyer => values[buyer][item] is not null));
    }

    private void ReadRow(int nameColumn, int? floorColumn, int? capColumn, int? unitsColumn)
    {
        string? name = Names.AddUnique(table, nameColumn) is { } index ? Names.InOrder[index] : null;
        long? written = ReadTicks(floorColumn);
        bool floorIsSound = written is not null || floorColumn is null || AmountText.IsBlank(Text(floorColumn));
        floor = written ?? 0;
        bool isPosted = floorColumn is not null && floorColumn == capColumn;
        long? cap = isPosted ? floor : AmountText.IsInfinite(Text(capColumn)) ? null : ReadTicks(capColumn);
        if (isPosted && AmountText.IsBlank(Text(capColumn)) && !AmountText.IsNought(Text(capColumn)))
        {
            table.Report(capColumn!.Value, "the price is missing; write 0 if the item is free.");
        }

        if (!isPosted && floor <= 0 && Text(capColumn) is [_] && AmountText.IsNought(Text(capColumn)))
        {
            Note($"read {Mistakes.Quote(Text(capColumn))} as no cap; write 0 if the item is free.");
        }

        if (floor > cap && floorIsSound)
        {
            table.Report(
                capColumn!.Value,
                $"the floor {scale.Tick.Format(floor)} is above the cap {scale.Tick.Format(cap.Value)}.");
        }

        int units = unitsColumn is { } column ? ReadUnits(column) : 1;
        if (name is not null)
        {
            items.Add(new Item(name, floor, cap, units));
            ReadDemand();
        }
    }

    private void ReadDemand()
    {
        long? marketPrice = ReadTicks(columns.MarketPrice);
        marketPrices.Add(marketPrice);
        applicants.Add(columns.Applicants?.Read(items.Count - 1, table, amounts) ?? 0);
        if (marketPrice <= items[^1].Floor)
        {
            Note("where a market price is not above the floor, its applicants would pay only a few ticks more.");
        }
    }

    private ReadOnlySpan<char> Text(int? column) => column is { } present ? table.Rows[present] : [];

    private long? ReadTicks(int? column)
    {
        if (column is not { } present)
        {
            return null;
        }

        if (AmountText.IsMinusInfinity(Text(column)))
        {
            table.Report(present, $"{Mistakes.Quote(Text(column))} is not a number; a floor or cap needs one.");
        }

        return amounts.Read(present) is { } amount ? scale.ToTicks(amount, table, present) : null;
    }

    private int ReadUnits(int column)
    {
        if (!Text(column).IsEmpty && AmountText.IsBlank(Text(column)))
        {
            Note($"read {Mistakes.Quote(Text(column))} as "
                + (AmountText.IsNought(Text(column)) ? "0 units; a blank is 1." : "1 unit; write 0 for none."));
        }

        return amounts.ReadWhole(column, "units", 0, Limits.Units, counts: true) ?? 1;
    }

    private void Note(string text) => table.Header.Reading.Note(new Place(table.Header.File), text);

    private void Rescale(long factor)
    {
        floor *= factor;
        for (int item = 0; item < items.Count; item++)
        {
            items[item] = items[item] with { Floor = items[item].Floor * factor, Cap = items[item].Cap * factor };
        }

        for (int item = 0; item < marketPrices.Count; item++)
        {
            marketPrices[item] *= factor;
        }
    }
}
