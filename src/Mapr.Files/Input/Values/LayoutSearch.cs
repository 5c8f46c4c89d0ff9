using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>Works out the shape of a table of values from its headings and its first rows.</summary>
internal sealed class LayoutSearch(ValuesSetting setting)
{
    private readonly Header header = setting.Header;

    /// <summary>Null for a column per item, where the columns themselves show whether they hold ranks.</summary>
    public TableLayout? Find()
    {
        if (IsHeadedLong())
        {
            return TableLayout.Long;
        }

        if (setting.Items.IsOpen)
        {
            return FindRankings();
        }

        if (IsTransposed(needsHeading: true) && !HoldsPairs())
        {
            return TableLayout.Transposed;
        }

        if (header.Free(column => setting.IsItem(header.Cells[column])).Length > 0)
        {
            CheckGrid();
            return null;
        }

        int[] choices = new ChoiceColumns(setting).FindClear();
        if (choices.Any(column => Ordinals.InHeading(header.Cells[column]) is not null))
        {
            return OfChoices(choices);
        }

        bool isGrid = header.Free(column => column > 0 && !choices.Contains(column) && NamesAnItemInPart(column))
            .Length > 0;
        return choices.Length < 2 && !isGrid && HoldsPairs() ? TableLayout.Long
            : IsTransposed(needsHeading: false) && !isGrid ? Guess(TableLayout.Transposed, "a row for each item")
            : choices.Length > 0 && !isGrid ? TableLayout.Choices
            : null;
    }

    private TableLayout? Guess(TableLayout? layout, string shape)
    {
        header.Reading.Note(
            new Place(header.File), $"read as having {shape}; --layout wide or --layout transposed settles it.");
        return layout;
    }

    private bool NamesAnItemInPart(int column) => ItemHeading.Find(header.Cells[column], setting.Items) is not null;

    private bool IsHeadedLong()
    {
        int[] items = header.Free(column => Headings.Is(header.Cells[column], Headings.Item));
        int[] values = header.Free(column => Headings.Is(header.Cells[column], Headings.Value));
        if (items.Length == 0 && values.Any(NamesAnItemInPart))
        {
            values = [];
        }

        if ((header.Given(Headings.Value) ?? header.Given(Headings.Rank)) is not null
            || values.Any(column => !setting.IsItem(header.Cells[column])))
        {
            return true;
        }

        if (values is not [var value, ..] || items is not [.., var item])
        {
            return false;
        }

        // A long table has three columns, so a third item among the headings rules it out.
        return !setting.IsItem(header.Cells[item])
            || (header.Cells.Count(setting.IsItem) > 2 ? false : throw setting.Mistakes.Fatal(
                header.At(item),
                $"the table could be long, or wide with the items {Mistakes.Quote(header.Cells[item])} and "
                + $"{Mistakes.Quote(header.Cells[value])}; settle it with --layout long or --layout wide."));
    }

    // With no items to compare with, only headings and ordinals show rankings.
    private TableLayout? FindRankings()
    {
        int[] ranks = header.Free(column => Hints.IsRank(header.Cells[column]) || setting.HoldsOrdinals(column));
        int[] choices = [.. new ChoiceColumns(setting).FindClear().Where(column => header.HoldsSomeText(column)
            || ItemHeading.Split(header.Cells[column]) is not { IsBracketed: true } heading
            || Ordinals.InCell(heading.Name) is not null)];
        return choices.Length > 0 ? OfChoices(choices)
            : ranks is [var only] && Headings.Is(header.Cells[only], Headings.Rank) && !header.Cells[only].EndsWith(']')
                ? TableLayout.Long
                : ranks.Length > 0 ? TableLayout.Ranks : null;
    }

    // With numbered items, "Rank 2" may head the ranks of item 2 or the items ranked second.
    private TableLayout? OfChoices(int[] columns)
    {
        string heading = header.Cells[columns[0]];
        if (columns.Any(header.HoldsSomeText) || header.Below.Count == 0)
        {
            return TableLayout.Choices;
        }

        return ItemHeading.Find(heading, setting.Items) is { IsBracketed: true } ? null
            : Headings.WordsOf(heading) is ["rank", var number] && number.All(char.IsAsciiDigit)
                ? throw setting.Mistakes.Fatal(
                    header.At(columns[0]),
                    "the cells could be items or their ranks; settle it with --layout choices or --layout ranks.")
                : TableLayout.Choices;
    }

    private bool HoldsPairs()
    {
        int[] named = header.Free(column => column >= header.LeadingUnnamed);
        int[] items = [.. named.Where(column => header.HoldsMostly(column, setting.IsItemInWords)
            || (Hints.IsItem(header.Cells[column]) && header.HoldsMostly(column, setting.IsItem)))
            .Concat(header.Given(Headings.Item) is { } given ? [given] : [])];
        int[] rest = [.. named.Except(items).Where(column => !setting.IsItem(header.Cells[column]))];
        bool IsBuyers(int column) => Hints.IsBuyer(header.Cells[column]) && !header.Cells[column].Any(char.IsDigit);
        bool HoldsWorth(int column) =>
            !IsBuyers(column) && (header.HoldsSomeAmount(column) || setting.HoldsOrdinals(column));
        int[] worth = [.. rest.Where(HoldsWorth)];
        bool hasBuyers = header.Given(Headings.Buyer) is not null || rest.Any(IsBuyers)
            || (worth.Length == 1 && rest.Except(worth).Any(header.HoldsSomeText))
            || (items is [var item, ..] && rest.Any(column => column < item));
        return items.Length > 0 && worth.Length > 0 && hasBuyers;
    }

    private bool IsTransposed(bool needsHeading)
    {
        int names = TransposedValues.FindItems(header);
        string corner = header.Cells[names];
        bool isHeaded = header.Given(Headings.Item) is not null || (Hints.IsItem(corner) && !setting.IsItem(corner));
        if ((needsHeading && !isHeaded) || header.Cells.Length < 2
            || header.Free(column => Headings.Is(header.Cells[column], Headings.Buyer)).Length > 0)
        {
            return false;
        }

        string[] rows = [.. header.Below.Where(row => row.Cells.Length > names + 1).Select(row => row[names])];
        if (header.Free(column => column > names && !setting.IsItem(header.Cells[column])).Any(header.HoldsSomeAmount))
        {
            // Numbered rows under any other heading are as likely to be buyers.
            Func<string, bool> isItem = isHeaded || Headings.IsUnnamed(corner) ? setting.IsItem : setting.IsItemInWords;
            return 2 * rows.Count(isItem) > rows.Length && !header.Cells.Any(setting.IsItemInWords);
        }

        bool fits = rows.Length > 0 && rows.All(setting.IsItem) && header.Below[0].Cells.Length > names + 1;
        return fits && isHeaded && Guess(TableLayout.Transposed, "a row for each item") is not null;
    }

    private void CheckGrid()
    {
        string corner = header.Cells[0];
        string[] headings = header.Cells[1..];
        if (!header.IsFree(0) || Hints.IsBuyer(corner) || ValuesHeader.NamesARole(corner) || headings.Length < 2
            || !headings.All(setting.IsItem) || header.Below.Count == 0)
        {
            return;
        }

        bool IsRanking(SampleRow row) => row.Cells.Length > 1 && row.Cells.Skip(1).All(setting.IsItem)
            && row.Cells.Skip(1).Distinct().Count() == row.Cells.Length - 1;
        if (!Headings.IsUnnamed(corner) && header.Below.All(IsRanking))
        {
            throw setting.Mistakes.Fatal(
                header.At(), $"{ValuesHeader.Missing}, or give --layout wide if it is the header of values.");
        }

        if (header.Below.All(row => setting.IsItem(row[0])))
        {
            Guess(null, "a row for each buyer");
        }
    }
}
