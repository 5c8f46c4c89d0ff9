using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Markets;

/// <summary>The optional table that puts buyers in groups to report by.</summary>
internal static class BuyersTable
{
    private static readonly string[] Known = [.. Headings.Buyer, .. Headings.Name, .. Headings.Group];

    /// <summary>Each buyer's group, null where she has none; null when nobody has one.</summary>
    public static string?[]? ReadGroups(TableSource source, NameIndex buyers, Mistakes mistakes)
    {
        var header = HeaderSearch.Find(source, IsKnown);
        header.AllowForRowNames(namesHaveHeading: header.Cells.Length > 1);
        int? nameColumn = header.FindNames(Headings.Buyer, mistakes) ?? header.GuessNames(IsKnown);
        int? groupColumn = header.FindPreferringFirst(Headings.Group, mistakes);
        if ((nameColumn, groupColumn) is not ({ } names, { } labels))
        {
            throw mistakes.Fatal(header.At(), "the table needs a column headed buyer and one headed group.");
        }

        string?[] groups = new string?[buyers.InOrder.Count];
        int[] rows = new int[groups.Length];
        var known = new NameIndex("group", int.MaxValue);
        using var table = new Table(header, mistakes);
        while (table.Next())
        {
            if (ReadBuyer(table, names, buyers, rows) is { } buyer
                && !table.Rows[labels].IsEmpty && table.Name(labels, "group") is { IsEmpty: false } group)
            {
                groups[buyer] = known.InOrder[known.Find(group) ?? known.Add(group, table, labels)];
            }
        }

        return known.InOrder.Count > 0 ? groups : null;
    }

    private static bool IsKnown(string heading) => Headings.Is(heading, Known);

    private static int? ReadBuyer(Table table, int column, NameIndex buyers, int[] rows)
    {
        var name = table.Name(column, "buyer");
        if (buyers.Find(name) is not { } buyer)
        {
            if (!name.IsEmpty)
            {
                table.Report(column, buyers.Unknown(name.ToString(), "values", table.Mistakes));
            }

            return null;
        }

        if (rows[buyer] > 0)
        {
            table.Report(column, $"duplicate buyer: {Mistakes.Quote(name)} is also in row {rows[buyer]}.");
            return null;
        }

        rows[buyer] = table.Rows.Number;
        return buyer;
    }
}
