using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>Finds the columns of a table of rankings that hold choices, and splits a cell that holds several.</summary>
internal sealed class ChoiceColumns(ValuesSetting setting)
{
    private static readonly char[] ListSeparators = [';', '>', '|', ','];

    private readonly Header header = setting.Header;

    /// <summary>The columns that are headed as choices, or else hold the names of items.</summary>
    public int[] FindClear()
    {
        int[] headed = header.Free(column => IsHeaded(column)
            && !setting.HoldsOrdinals(column) && !Hints.IsComment(header.Cells[column]));
        if (setting.Items.IsOpen && headed is [])
        {
            return header.Free(HoldsWholeRankings);
        }

        return setting.Items.IsOpen || header.Below.Count == 0 || headed.SelectMany(header.Filled).Any(setting.IsItem)
            ? headed
            : header.Free(column => column > 0 && header.HoldsMostly(
                column, cell => AmountText.IsOtherText(cell) && Split(cell, atSpaces: false).All(setting.IsItem)));
    }

    /// <summary>The column of names and every column of choices, for a table that is known to hold choices.</summary>
    public (int Buyers, int[] Choices) FindAll()
    {
        int[] clear = FindClear();
        int buyers = BuyerColumn.Find(header, heading => clear.Any(column => header.Cells[column] == heading));

        // A late choice may be blank at the top of the table, and one that is mostly slips must not be dropped.
        int[] columns = clear.Any(IsHeaded) ? clear
            : clear is [] ? WithoutSurveyDetails(header.Free(column => column > buyers))
            : header.Free(column =>
                column != buyers && column >= clear[0] && (column <= clear[^1] || HoldsItemsOrNothing(column)));
        if (columns is [])
        {
            throw setting.Mistakes.Fatal(
                header.At(),
                "no column holds choices. The table needs a header such as buyer,choice 1,choice 2, and commas, "
                + "semicolons or tabs between its cells.");
        }

        // With no items to compare with, a first row of choices shows only by naming what the other rows name.
        string corner = header.Cells[buyers];
        HashSet<string> chosen = [.. columns.SelectMany(header.Filled)];
        bool looksLikeBuyer = header.Below.Any(row => Names.AreOfASeries(row[buyers], corner))
            || columns.Any(column => AmountText.IsOtherText(header.Cells[column]));
        return clear is [] && looksLikeBuyer && !ValuesHeader.NamesARole(corner)
            && columns.Any(column => chosen.Contains(header.Cells[column]))
            ? throw setting.Mistakes.Fatal(header.At(), $"{ValuesHeader.Missing}.")
            : (buyers, columns);
    }

    public bool IsHeaded(int column) => Ordinals.InHeading(header.Cells[column]) is not null;

    /// <summary>
    /// Whether a column lists whole rankings with only spaces between the items. Its cells then hold the same words in
    /// different places, which names such as "North Hall" and "South Hall" do not.
    /// </summary>
    public bool ListsWithSpaces(int column)
    {
        string[] cells = [.. header.Filled(column).Distinct()];
        var places = cells.SelectMany(cell => cell.Split(' ', StringSplitOptions.RemoveEmptyEntries).Index())
            .GroupBy(word => word.Item, word => word.Index).ToArray();
        return !cells.Any(cell => cell.AsSpan().ContainsAny(ListSeparators))
            && 2 * places.Count(word => word.Distinct().Count() > 1) > places.Length;
    }

    /// <summary>The choices in a cell, since some forms export a whole ranking in one.</summary>
    public string[] Split(string cell, bool atSpaces)
    {
        const StringSplitOptions tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        return setting.IsItem(cell) ? [cell]
            : ListSeparators.FirstOrDefault(cell.Contains) is not '\0' and var separator ? cell.Split(separator, tidy)
            : cell.Split(' ', tidy) is var words && (atSpaces || (!setting.Items.IsOpen && words.All(setting.IsItem)))
                ? words
            : [cell];
    }

    private bool HoldsWholeRankings(int column) =>
        (Hints.IsRank(header.Cells[column]) || Hints.IsRankOrValue(header.Cells[column]))
        && header.HoldsMostly(column, cell => AmountText.IsOtherText(cell))
        && (header.HoldsMostly(column, cell => cell.AsSpan().ContainsAny(ListSeparators)) || ListsWithSpaces(column));

    private bool HoldsItemsOrNothing(int column) =>
        !header.Filled(column).Any() || header.Filled(column).Any(setting.IsItem);

    /// <summary>
    /// A survey tool puts times, addresses and settings beside the answers. In such a table the choices are the run of
    /// columns whose headings differ only by a number, or else the columns that have answers in common.
    /// </summary>
    private int[] WithoutSurveyDetails(int[] columns)
    {
        bool IsDetail(int column) => BuyerColumn.HoldsTimes(header, column)
            || header.HoldsMostly(column, cell => cell.Contains('@'))
            || (Hints.IsTime(header.Cells[column]) && header.HoldsMostly(column, cell => char.IsAsciiDigit(cell[0])));
        bool Share(int one, int other) => one != other && header.Filled(one).Intersect(header.Filled(other)).Any();
        int[] answers = [.. columns.Where(column => !IsDetail(column))];
        int[] longestSeries = answers
            .Select(one => Array.FindAll(answers, other => Names.AreOfASeries(header.Cells[one], header.Cells[other])))
            .Where(series => series.Length > 1 && series.Any(one => series.Any(other => Share(one, other))))
            .MaxBy(series => series.Length) ?? [];
        if (!Enumerable.Range(0, header.Cells.Length).Any(IsDetail))
        {
            return longestSeries is [] ? answers
                : [.. answers.Where(one => longestSeries.Any(other => one == other || Share(one, other)))];
        }

        return longestSeries is not [] ? longestSeries
            : answers.Length == 1 ? answers
            : [.. answers.Where(one => answers.Any(other => Share(one, other)))];
    }
}
