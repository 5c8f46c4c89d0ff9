using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>Reads the cells that say what items are worth: amounts as ticks, or else ranks.</summary>
internal sealed class ValueCells(Table table, int[] columns, TickScale scale, NameIndex items, bool holdRanks)
{
    private readonly AmountReader amounts = new(table, columns);
    private readonly WordScale words = table.Header.Reading.Words;
    private readonly string[] unscaledWords = holdRanks ? [] : FindRatings(table.Header, columns);

    /// <summary>Whether a cell of digits alone is, for now, just so many ticks.</summary>
    public bool AreTicksAsWritten => !holdRanks && !amounts.Multiplies && scale.Tick.Size == 1 && words.IsEmpty;

    /// <summary>Takes in any unit that the headings state, leaving aside what is an item's name.</summary>
    public ValueCells Denominated(Func<int, string> remarkOf)
    {
        amounts.Denominate(holdRanks ? [] : columns.Select(column => (column, remarkOf(column))));
        return this;
    }

    /// <summary>Null when the cell is blank, or holds a mistake that is now reported.</summary>
    public long? Read(int column)
    {
        if (!words.IsEmpty && words.Find(table.Rows[column]) is { } given)
        {
            return given is "" ? null
                : holdRanks ? throw table.Mistakes.Fatal(table.At(column), "--scale gives values, but these are ranks.")
                : scale.ToTicks(AmountText.Parse(given, '.')!.Value, table, column);
        }

        if (unscaledWords.Length > 0 && unscaledWords.Contains(table.Rows[column].ToString()))
        {
            throw table.Mistakes.Fatal(
                table.At(column),
                $"{Mistakes.Quote(table.Rows[column])} is not a number. {WordScale.Offer(unscaledWords)}");
        }

        return holdRanks ? ReadRank(column)
            : amounts.Read(column) is { } amount ? scale.ToTicks(amount, table, column) : null;
    }

    /// <summary>The words at the top of a table that rates in words, as opposed to one with a slip or two.</summary>
    private static string[] FindRatings(Header header, int[] columns)
    {
        string[] cells = [.. columns.SelectMany(header.Filled)];
        string[] ratings = [.. cells.Where(cell => char.IsLetter(cell[0]) && AmountText.IsOtherText(cell)
            && !AmountText.IsInfinite(cell))];
        return 2 * ratings.Length > cells.Length || !header.Reading.Words.IsEmpty ? [.. ratings.Distinct()] : [];
    }

    private long? ReadRank(int column)
    {
        var text = table.Rows[column];
        int most = items.IsOpen ? Limits.Items : items.InOrder.Count;
        return text.ContainsAnyExceptInRange('0', '9') && Ordinals.InCell(text.ToString()) is { } rank
            && rank >= 1 && rank <= most
                ? rank
                : amounts.ReadWhole(column, "a rank", 1, most);
    }
}
