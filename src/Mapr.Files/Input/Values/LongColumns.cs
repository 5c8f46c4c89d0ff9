using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>Which column of a long table has which role.</summary>
internal sealed record LongColumns(int Buyer, int Item, int Value, bool HoldsRanks)
{
    public static LongColumns Find(ValuesSetting setting)
    {
        var header = setting.Header;
        int? buyer = header.FindPreferringFirst(Headings.Buyer);
        int? item = header.FindPreferringFirst(Headings.Item);
        int? rank = header.Given(Headings.Rank);
        int? value = rank ?? header.FindPreferringFirst(Headings.Value) ?? (rank = header.Find(Headings.Rank));

        int[] Open(Func<int, bool> fits) =>
            header.Free(column => column != buyer && column != item && column != value && fits(column));
        int? Sole(Func<int, bool> fits) => Open(fits) is [var sole] ? sole : null;
        bool IsWorth(string heading) => Hints.IsValue(heading) || Hints.IsRank(heading) || Hints.IsRankOrValue(heading);
        bool HoldsItems(int column) => header.HoldsMostly(column, setting.IsItem);

        // Reshaping in pandas or R makes up headings such as variable and Var2, but keeps the order.
        int first = header.Cells.Length - 3;
        bool isBare = first >= 0 && first <= header.LeadingUnnamed;
        int? Next(Func<int, bool> fits) =>
            isBare && Open(column => column >= first && fits(column)) is [var next, ..] ? next : null;

        buyer ??= isBare ? Sole(column => Hints.IsBuyer(header.Cells[column]) && !HoldsItems(column)) : null;
        buyer ??= isBare ? null : header.FindNames(Headings.Buyer, heading => Hints.IsItem(heading));
        item ??= header.Guessed(
            "item",
            Sole(column => Hints.IsItem(header.Cells[column]) && (setting.Items.IsOpen || HoldsItems(column)))
                ?? (Open(column => header.HoldsMostly(column, setting.IsItemInWords)) is [.., var last]
                    ? (int?)last : null)
                ?? (isBare ? null : Sole(column => HoldsItems(column) && !Hints.IsBuyer(header.Cells[column])
                    && !IsWorth(header.Cells[column]))));
        bool valueIsGuessed = value is null;
        value ??= Sole(column => IsWorth(header.Cells[column]) && !header.HoldsSomeText(column))
            ?? Sole(column => setting.HoldsOrdinals(column));
        buyer ??= header.Guessed(
            "buyer",
            Open(column => Hints.IsBuyer(header.Cells[column])) is [var hinted, ..]
                ? hinted
                : Next(_ => true) ?? Sole(at => header.HoldsSomeText(at) && !BuyerColumn.HoldsTimes(header, at)));
        item ??= header.Guessed("item", Next(_ => true));
        value ??= Next(_ => true) ?? Sole(column => column >= header.LeadingUnnamed && header.HoldsSomeAmount(column));
        if ((buyer, item, value) is not ({ } buyers, { } items, { } values))
        {
            string role = buyer is null ? "buyer" : item is null ? "item" : "value";
            throw setting.Mistakes.Fatal(
                header.At(),
                $"a long table needs the columns buyer, item and value; name one with --column {role}=HEADING. "
                + "In a wide table, every heading but the buyers' is an item.");
        }

        bool holdsRanks = rank is not null || (valueIsGuessed && AreRanks(setting, buyers, values));
        header.Guessed(holdsRanks ? "rank" : "value", valueIsGuessed ? values : null);
        foreach (int column in Open(at => Headings.Is(header.Cells[at], [.. Headings.Priority, .. Headings.Chances])))
        {
            header.Claim(column);
            header.Reading.Note(header.At(column), $"not used. {Requests.WhereRulesBelong}");
        }

        header.NoteUnused([buyers, items, values]);
        return new LongColumns(buyers, items, values, holdsRanks);
    }

    private static bool AreRanks(ValuesSetting setting, int buyers, int column)
    {
        var header = setting.Header;
        string heading = header.Cells[column];
        if (Hints.IsRank(heading) || setting.HoldsOrdinals(column))
        {
            return true;
        }

        if (Hints.IsCost(heading) && !Hints.IsValue(heading))
        {
            throw setting.Mistakes.Fatal(
                header.At(column),
                "these look like costs, but buyers want what has the highest value. Subtract each from what the item "
                + $"is worth, or give --column value={Mistakes.Argument(heading)} if more is better.");
        }

        bool countsFromOne = header.Below.Count > 1 && header.Below.GroupBy(row => row[buyers]).All(rows =>
            rows.Any(row => row[column] == "1") && rows.All(row => int.TryParse(row[column], out int rank) && rank > 0
                && rank <= Math.Max(rows.Count(), setting.Items.InOrder.Count)));
        bool isUnclear = !Hints.IsValue(heading) && (Hints.IsRankOrValue(heading) || countsFromOne);

        // Whoever says only that the table is long says that it has values.
        return isUnclear && header.Reading.Options.Layout != TableLayout.Long
            ? throw setting.Mistakes.Fatal(
                header.At(column),
                $"these could be ranks or values; give --column rank={Mistakes.Argument(heading)} if 1 is the best, "
                + $"or --column value={Mistakes.Argument(heading)} if more is better.")
            : false;
    }
}
