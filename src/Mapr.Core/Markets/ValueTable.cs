namespace Mapr.Core.Markets;

/// <summary>
/// Every buyer's values in shared arrays: a full grid when most cells are filled, so that demand can be scanned with
/// vector instructions, and otherwise only the filled cells, so that memory follows the number of entries.
/// </summary>
internal sealed class ValueTable
{
    private const int NarrowestGrid = 16;

    private readonly int[] rowStarts;
    private readonly int[]? items;
    private readonly long[] values;

    /// <summary>Takes over rows in the form they have: dense when there are no items. A row may be empty.</summary>
    public ValueTable(int[] rowStarts, int[]? items, long[] values)
    {
        this.rowStarts = rowStarts;
        this.items = items;
        this.values = values;
    }

    public int CellCount => rowStarts[^1];

    public Valuation this[int buyer] => new(items, values, rowStarts[buyer], rowStarts[buyer + 1] - rowStarts[buyer]);

    /// <summary>
    /// Takes over rows laid end to end: buyer i has the cells from rowStarts[i] up to rowStarts[i + 1], ascending by
    /// item. The arrays of items and values may be longer than the rows need.
    /// </summary>
    public static ValueTable FromRows(int itemCount, int[] rowStarts, int[] items, long[] values)
    {
        int buyerCount = rowStarts.Length - 1;
        long gridSize = (long)buyerCount * itemCount;
        if (gridSize == rowStarts[^1])
        {
            return new ValueTable(rowStarts, null, values);
        }

        if (itemCount < NarrowestGrid || gridSize > Math.Min(Limits.Values, rowStarts[^1] * 3L / 2))
        {
            return new ValueTable(rowStarts, items, values);
        }

        long[] grid = GC.AllocateUninitializedArray<long>((int)gridSize);
        Array.Fill(grid, Valuation.Blank);
        for (int buyer = 0; buyer < buyerCount; buyer++)
        {
            for (int cell = rowStarts[buyer]; cell < rowStarts[buyer + 1]; cell++)
            {
                grid[(buyer * itemCount) + items[cell]] = values[cell];
            }
        }

        return new ValueTable([.. Enumerable.Range(0, buyerCount + 1).Select(buyer => buyer * itemCount)], null, grid);
    }

    public static ValueTable Of(int itemCount, IEnumerable<Valuation> rows)
    {
        var all = rows as IReadOnlyList<Valuation> ?? [.. rows];
        int most = all.Sum(row => row.Cells.Length - row.Cells.Count(Valuation.Blank)), filled = 0;
        int[] rowStarts = new int[all.Count + 1], items = new int[most];
        long[] values = new long[most];
        for (int buyer = 0; buyer < all.Count; rowStarts[++buyer] = filled)
        {
            var row = all[buyer];
            var cells = row.Cells;
            for (int cell = 0; cell < cells.Length; cell++)
            {
                if (cells[cell] != Valuation.Blank)
                {
                    (items[filled], values[filled++]) = (row.ItemAt(cell), cells[cell]);
                }
            }
        }

        return FromRows(itemCount, rowStarts, items, values);
    }
}
