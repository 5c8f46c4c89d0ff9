using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Markets;

/// <summary>The table of values, wide or long: it names the buyers and gives what each item is worth to them.</summary>
internal sealed record ValuesTable(NameIndex Buyers, ValueTable Values)
{
    private static readonly string[] Naming = [.. Headings.Buyer, .. Headings.Name];
    private static readonly string[] Known = [.. Naming, .. Headings.Item, .. Headings.Value];

    public static ValuesTable Read(
        TableSource source, NameIndex items, ReadOptions options, TickScale scale, Mistakes mistakes)
    {
        bool IsItem(string heading) => items.FindHeading(heading) is not null;
        var header = HeaderSearch.Find(source, heading => IsItem(heading) || Headings.Is(heading, Known));
        header.AllowForRowNames(namesHaveHeading: !header.Cells.All(IsItem));
        var buyers = new NameIndex("buyer", Limits.Buyers);
        var values = (options.Layout ?? LayoutOf(header, IsItem, mistakes)) == TableLayout.Long
            ? new LongValues(header, items, buyers, mistakes).Read(source, options, scale)
            : new WideValues(header, items, buyers, mistakes).Read(source, options, scale);
        return new ValuesTable(buyers, values);
    }

    private static TableLayout LayoutOf(Header header, Func<string, bool> isItem, Mistakes mistakes)
    {
        string[] others = Array.FindAll(header.Cells, heading => !isItem(heading));
        if (Array.Exists(others, heading => Headings.Is(heading, Headings.Value)))
        {
            return TableLayout.Long;
        }

        string? value = Array.Find(header.Cells, heading => Headings.Is(heading, Headings.Value));
        int item = Array.FindLastIndex(header.Cells, heading => Headings.Is(heading, Headings.Item));
        if (value is null || item < 0)
        {
            return TableLayout.Wide;
        }

        if (!isItem(header.Cells[item]))
        {
            return TableLayout.Long;
        }

        // A long table has three columns, so a third item among the headings rules it out.
        return header.Cells.Length - others.Length > 2 ? TableLayout.Wide : throw mistakes.Fatal(
            header.At(item),
            $"the table could be long, or wide with the items {Mistakes.Quote(header.Cells[item])} and "
            + $"{Mistakes.Quote(value)}; settle it with --layout long or --layout wide.");
    }
}
