using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>Reads the cells that say what items are worth: amounts as ticks, or else ranks.</summary>
internal sealed class ValueCells(Table table, int[] columns, TickScale scale, NameIndex items, bool holdRanks)
{
    private readonly AmountReader amounts = new(table, columns);

    /// <summary>Whether a cell of digits alone is, for now, just so many ticks.</summary>
    public bool AreTicksAsWritten => !holdRanks && !amounts.Multiplies && scale.Tick.Size == 1;

    /// <summary>Takes in any unit that the headings state, leaving aside what is an item's name.</summary>
    public ValueCells Denominated(Func<int, string> remarkOf)
    {
        amounts.Denominate(holdRanks ? [] : columns.Select(column => (column, remarkOf(column))));
        return this;
    }

    /// <summary>Null when the cell is blank, or holds a mistake that is now reported.</summary>
    public long? Read(int column) => holdRanks
        ? ReadRank(column)
        : amounts.Read(column) is { } amount ? scale.ToTicks(amount, table, column) : null;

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
