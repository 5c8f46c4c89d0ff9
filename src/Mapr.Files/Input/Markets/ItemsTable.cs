using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Markets;

/// <summary>The table of items: a name, and perhaps a floor, a cap and a number of units.</summary>
internal sealed class ItemsTable
{
    private static readonly string[][] Roles = [Headings.Floor, Headings.Cap, Headings.Units];
    private static readonly string[] Known =
        [.. Headings.Item, .. Headings.Name, .. Headings.Floor, .. Headings.Cap, .. Headings.Units];

    private readonly List<Item> items = [];
    private readonly Table table;
    private readonly TickScale scale;
    private readonly AmountReader amounts;
    private readonly TotalsCheck totals;

    // The current row's floor, which a cap with more decimals has to rescale too.
    private long floor;

    private ItemsTable(Table table, AmountReader amounts, TickScale scale)
    {
        this.table = table;
        this.amounts = amounts;
        this.scale = scale;
        totals = new TotalsCheck(table);
        scale.Refined += Rescale;
    }

    public NameIndex Names { get; } = new("item", Limits.Items);

    public static ItemsTable Read(TableSource source, ReadOptions options, TickScale scale, Mistakes mistakes)
    {
        var header = HeaderSearch.Find(source, IsKnown);
        header.AllowForRowNames(namesHaveHeading: !IsKnown(header.Cells[0]) || HasNames(header, mistakes));
        int name = header.FindNames(Headings.Item, mistakes)
            ?? (header.Cells.Any(IsKnown) ? header.GuessNames(IsKnown) : null)
            ?? throw mistakes.Fatal(header.At(), "no column is headed item; expected item,floor,cap,units.");
        int?[] columns = Array.ConvertAll(Roles, words => FindColumn(header, words, name, mistakes));

        using var table = new Table(header, mistakes);
        var amounts = new AmountReader(table, [.. columns.OfType<int>()], options.DecimalMark);
        var items = new ItemsTable(table, amounts, scale);
        while (table.Next())
        {
            items.ReadRow(name, columns[0], columns[1], columns[2]);
        }

        return items;
    }

    /// <summary>The items in the ticks that hold now, so this waits until every amount has been read.</summary>
    public Item[] ToItems() => [.. items];

    private static bool IsKnown(string heading) => Headings.Is(heading, Known);

    private static bool HasNames(Header header, Mistakes mistakes) =>
        header.FindNames(Headings.Item, mistakes) is not null;

    // Other columns are ignored, so a slip in a heading would quietly drop every floor or cap.
    private static int? FindColumn(Header header, string[] words, int name, Mistakes mistakes)
    {
        int? found = header.Find(words, mistakes);
        for (int column = 0; found is null && column < header.Cells.Length; column++)
        {
            string[] written = Headings.WordsOf(header.Cells[column]);
            if (column != name && !IsKnown(header.Cells[column])
                && (written.Any(words.Contains) || Input.Names.Nearest(string.Concat(written), [words[0]]) is not null))
            {
                mistakes.Add(
                    header.At(column),
                    $"unknown heading. Did you mean '{words[0]}'? "
                    + $"If not, add a column '{words[0]}', even a blank one.");
            }
        }

        return found;
    }

    private void ReadRow(int nameColumn, int? floorColumn, int? capColumn, int? unitsColumn)
    {
        string? name = Names.AddUnique(table, nameColumn) is { } index ? Names.InOrder[index] : null;
        totals.StartRow(name ?? "");
        long? written = ReadTicks(floorColumn);
        bool floorIsSound = written is not null || floorColumn is null || AmountText.IsBlank(Text(floorColumn));
        floor = written ?? 0;
        long? cap = AmountText.IsInfinite(Text(capColumn)) ? null : ReadTicks(capColumn);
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
        }
    }

    private ReadOnlySpan<char> Text(int? column) => column is { } present ? table.Rows[present] : [];

    private Amount? ReadAmount(int column)
    {
        var amount = amounts.Read(column);
        totals.Add(column, amount.GetValueOrDefault());
        return amount;
    }

    private long? ReadTicks(int? column) =>
        column is { } present && ReadAmount(present) is { } amount ? scale.ToTicks(amount, table, present) : null;

    private int ReadUnits(int column)
    {
        var amount = ReadAmount(column) ?? new Amount(1, 0);
        if (amount is { Places: 0, Digits: >= 0 } && amount.Scaled(0) is { } units && units <= Limits.Units)
        {
            return (int)units;
        }

        table.Report(
            column, $"units must be a whole number from 0 to {Limits.Units}, not {Mistakes.Quote(Text(column))}.");
        return 0;
    }

    private void Rescale(long factor)
    {
        floor *= factor;
        for (int item = 0; item < items.Count; item++)
        {
            items[item] = items[item] with { Floor = items[item].Floor * factor, Cap = items[item].Cap * factor };
        }
    }
}
