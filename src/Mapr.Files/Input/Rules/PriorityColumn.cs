using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Rules;

/// <summary>A column of priorities, which it gives so that the lowest is served first.</summary>
internal sealed class PriorityColumn
{
    private const int Furthest = 2_000_000_000;

    private readonly int column;
    private readonly int sign;

    public PriorityColumn(Header header, int column)
    {
        var order = header.Reading.Options.PriorityOrder;
        (this.column, sign) = (column, order == PriorityOrder.HighestFirst ? -1 : 1);
        if (order is null && Hints.MentionsPoints(header.Cells[column]))
        {
            throw header.Reading.Mistakes.Fatal(
                header.At(column),
                "these look like points, but the lowest priority is served first. Give --priority-order highest-first "
                + "if more points come first, or --priority-order lowest-first if fewer do.");
        }
    }

    /// <summary>Null when the cell is blank, or holds a mistake that is now reported.</summary>
    public int? Read(AmountReader numbers) => sign * numbers.ReadWhole(column, "a priority", -Furthest, Furthest);
}
