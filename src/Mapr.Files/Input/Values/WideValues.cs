using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>Reads values or ranks with a row for each buyer and a column for each item.</summary>
internal sealed class WideValues(ValuesSetting setting)
{
    private readonly Header header = setting.Header;

    /// <summary>Gives the column of names too. Whether the cells hold ranks is worked out when it is null.</summary>
    public (ValuesTable Table, int Names) Read(bool? holdsRanks)
    {
        if (header.Cells is [var only] && !setting.IsItem(only) && header.FindNames(Headings.Buyer) is null)
        {
            // Otherwise every line of a file with some other delimiter would pass for a buyer's name.
            throw setting.Mistakes.Fatal(
                header.At(0), "the header has no buyer and no item; separate cells with commas, semicolons or tabs.");
        }

        bool headingsAreItems = setting.Items.IsOpen;
        if (headingsAreItems)
        {
            TakeItemsFromHeadings();
        }

        var columns = new GridColumns(setting);
        header.NoteUnused([columns.Buyer, .. columns.Filled]);
        bool ranks = holdsRanks ?? HoldsRanks(columns);
        using var table = new Table(header, columns.Buyer);
        var cells = new ValueCells(table, columns.Filled, setting.Scale, setting.Items, ranks)
            .Denominated(columns.RemarkOf);
        var entries = new ValueEntries(setting.Source.CellsIn(columns.Filled.Length), setting.Scale);
        var senders = new DuplicateRespondentCheck(header, columns.Buyer);
        while (table.Next())
        {
            int? buyer = setting.Buyers.AddUnique(table, columns.Buyer);
            senders.Check(table);
            CheckSpare(table, columns);
            foreach (int column in columns.Filled)
            {
                if (cells.Read(column) is { } value && buyer is { } owner)
                {
                    entries.Add(owner, columns.ItemOf[column], value, table);
                }
            }
        }

        if (columns.Filled.Length == 0 && setting.Buyers.InOrder.Count > 0
            && (headingsAreItems || setting.Items.InOrder.Count > 0))
        {
            setting.Mistakes.Add(
                header.At(),
                "no value was read, since no heading names an item. Head a column with each item, or give "
                + "--layout long, transposed, ranks or choices.");
        }

        return (ValuesTable.Of(setting, entries, ranks), columns.Buyer);
    }

    // A column that is no item's may hold remarks, but an amount there would be a value lost.
    private static void CheckSpare(Table table, GridColumns columns)
    {
        var spare = columns.Spare;
        for (int at = spare.Count - 1; at >= 0; at--)
        {
            if (AmountText.Guess(table.Rows[spare[at]]) is not null)
            {
                table.Report(spare[at], columns.Unknown(spare[at]));
                spare.RemoveAt(at);
            }
        }
    }

    private void TakeItemsFromHeadings()
    {
        bool HoldsRanks(int column) => !header.HoldsSomeText(column) || setting.HoldsOrdinals(column);
        int buyer = BuyerColumn.Find(header, heading => ItemHeading.Split(heading).Remark.Length > 0);
        ItemHeading[] headings =
        [
            .. header.Free(column => column != buyer && !Headings.IsUnnamed(header.Cells[column]) && HoldsRanks(column)
                    && !Headings.Is(header.Cells[column], Headings.Name))
                .Select(column => ItemHeading.Split(header.Cells[column])),
        ];
        bool anyRemarked = headings.Any(heading => heading.Remark.Length > 0);
        foreach (var heading in headings.Where(heading => !anyRemarked || heading.Remark.Length > 0))
        {
            _ = setting.Items.Find(heading.Name) ?? setting.Items.Add(heading.Name, header.At(), setting.Mistakes);
        }

        setting.Items.IsOpen = false;
    }

    private bool HoldsRanks(GridColumns columns)
    {
        int[] filled = columns.Filled;
        if (filled.Any(column => setting.HoldsOrdinals(column) || Hints.IsRank(columns.RemarkOf(column))))
        {
            return true;
        }

        if (filled.Any(column => Hints.IsValue(columns.RemarkOf(column))))
        {
            return false;
        }

        string[][] rows = [.. header.Below.Select(row =>
            filled.Select(column => row[column]).Where(cell => !AmountText.IsBlank(cell)).ToArray())];
        const string flags = "--layout ranks if 1 is the best, or --layout wide if more is better.";
        if (filled.Any(column => Hints.IsRankOrValue(columns.RemarkOf(column))))
        {
            throw setting.Mistakes.Fatal(header.At(filled[0]), $"these could be ranks or values; give {flags}");
        }

        if (header.Reading.Words.IsEmpty && rows.Count(row => row.Length > 1) > 1 && rows.All(CountsFromOne))
        {
            header.Reading.Note(new Place(header.File), $"read as values, though each row counts from 1; give {flags}");
        }

        return false;
    }

    private static bool CountsFromOne(string[] row) => row.Select(cell => AmountText.Guess(cell)?.Roughly ?? 0).Order()
        .SequenceEqual(Enumerable.Range(1, row.Length).Select(rank => (double)rank));
}
