using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Rules;

/// <summary>The optional table of the units of items that are kept for groups.</summary>
internal sealed class ReservesTable(IReadOnlyList<Item> items, NameIndex names, IEnumerable<string?>? groups)
{
    private static readonly string[] Known = [.. Headings.Item, .. Headings.Group, .. Headings.Units];

    private static readonly string[] Reserved = ["reserve", "reserved"];

    private readonly HashSet<string> groups = [.. groups?.OfType<string>() ?? []];
    private readonly Dictionary<(string Item, string Group), int> rows = [];
    private readonly long[] kept = new long[items.Count];
    private readonly List<Reserve> reserves = [];

    public List<Reserve> Read(TableSource source, Reading reading)
    {
        var header = HeaderSearch.Find(
            source, reading, ["item", "group", "units"], heading => Headings.Is(heading, Known));
        header.ListsItems = true;
        header.AllowForRowNames(namesHaveHeading: true);
        int item = header.Required("item", header.FindNames(Headings.Item), Hints.IsItem);
        int group = header.Required("group", header.FindPreferringFirst(Headings.Group), _ => false);
        int units = header.Required(
            "units",
            header.Find(Headings.Units),
            heading => Hints.IsUnits(heading) || Headings.Is(heading, Reserved));
        header.NoteUnused([item, group, units]);

        using var table = new Table(header, item);
        var numbers = new AmountReader(table, [units]);
        while (table.Next())
        {
            var row = (ReadItems(table, item), ReadGroup(table, group), ReadUnits(table, numbers, units));
            if (row is not ({ } chosen, { } name, var (count, share)))
            {
                continue;
            }

            var pair = (table.Name(item, "item").ToString(), name);
            if (!rows.TryAdd(pair, table.Rows.Number))
            {
                table.Report(group, $"duplicate pair: this item and group are also in row {rows[pair]}.");
                continue;
            }

            foreach (int index in chosen)
            {
                var reserve = share is { } part ? Reserve.OfShare(index, name, part, items[index].Units)
                    : new Reserve(index, name, count);
                Add(reserve, table, units);
            }
        }

        return reserves;
    }

    private static (int Count, decimal? Share)? ReadUnits(Table table, AmountReader numbers, int column)
    {
        var text = table.Rows[column];
        string heading = table.Header.Cells[column];
        bool isHeadedSo = heading.Contains('%') || heading.Contains("percent", StringComparison.OrdinalIgnoreCase);
        if (AmountText.IsBlank(text) && !AmountText.IsNought(text))
        {
            table.Report(column, "a reserve needs a number of units, or a percentage such as 10%.");
            return null;
        }

        if (!text.EndsWith('%') && table.Rows.PercentScale(column) is null && !isHeadedSo)
        {
            return numbers.ReadWhole(column, "units", 0, Limits.Units, counts: true) is { } units
                ? (units, null) : null;
        }

        var percent = AmountText.Guess(text.TrimEnd('%').TrimEnd())?.Times10To(table.Rows.PercentScale(column) ?? 0);
        if (percent is { Roughly: >= 0 and <= 100, Places: <= Limits.DecimalPlaces } share)
        {
            return (0, (decimal)share.Scaled(share.Places)!.Value * Tick.OfPlaces(share.Places).Size / 100);
        }

        table.Report(column, $"a percentage must be from 0% to 100%, not {Mistakes.Quote(text)}.");
        return null;
    }

    private IEnumerable<int>? ReadItems(Table table, int column) =>
        table.Rows[column] is "*" && names.Find("*") is null ? Enumerable.Range(0, items.Count)
        : names.Find(table, column, "items") is { } item ? [item]
        : null;

    private string? ReadGroup(Table table, int column)
    {
        string name = table.Name(column, "group").ToString();
        if (!groups.TryGetValue(name, out string? group) && name.Length > 0)
        {
            table.Report(
                column,
                $"unknown group: nobody in the buyers table is in {Mistakes.Quote(name)}."
                + table.Mistakes.Suggest(name, groups));
        }

        return group;
    }

    private void Add(Reserve reserve, Table table, int column)
    {
        var item = items[reserve.Item];
        reserves.Add(reserve);
        if ((kept[reserve.Item] += reserve.Units) > item.Units && reserve.Units > 0)
        {
            table.Report(
                column,
                $"the reserves of {Mistakes.Quote(item.Name)} come to {kept[reserve.Item]} units, "
                + $"but it has only {item.Units}.");
        }
    }
}
