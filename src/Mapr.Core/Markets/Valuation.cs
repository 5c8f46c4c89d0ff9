namespace Mapr.Core.Markets;

/// <summary>
/// One buyer's value function, the paper's u, in ticks. An item with a blank value is one she would never take.
/// </summary>
public readonly struct Valuation
{
    /// <summary>A blank in a dense row: below any price, yet safe to subtract one from.</summary>
    internal const long Blank = -4 * Limits.Ticks;

    // Null for a dense row, which has a cell for every item. Otherwise the item of each cell, ascending.
    private readonly int[]? items;
    private readonly long[]? values;
    private readonly int start;
    private readonly int length;

    internal Valuation(int[]? items, long[] values, int start, int length)
    {
        this.items = items;
        this.values = values;
        this.start = start;
        this.length = length;
    }

    /// <summary>The items that are not blank with their values, in input order.</summary>
    public IEnumerable<(int Item, long Value)> Entries
    {
        get
        {
            for (int cell = 0; cell < length; cell++)
            {
                if (Cells[cell] != Blank)
                {
                    yield return (ItemAt(cell), Cells[cell]);
                }
            }
        }
    }

    internal bool IsDense => items is null;

    internal ReadOnlySpan<long> Cells => values.AsSpan(start, length);

    internal ReadOnlySpan<int> SparseItems => items.AsSpan(start, length);

    /// <summary>Her value for an item, or null when it is blank. <see cref="Item.Nothing"/> is worth 0.</summary>
    public long? this[int item]
    {
        get
        {
            if (item == Item.Nothing)
            {
                return 0;
            }

            int cell = IsDense ? item : SparseItems.BinarySearch(item);
            return (uint)cell < (uint)length && Cells[cell] != Blank ? Cells[cell] : null;
        }
    }

    /// <summary>A value function with the given values, in any order, and every other item blank.</summary>
    public static Valuation Of(IEnumerable<(int Item, long Value)> entries)
    {
        (int Item, long Value)[] sorted = [.. entries];
        Array.Sort(sorted);
        int[] items = new int[sorted.Length];
        long[] values = new long[sorted.Length];
        for (int cell = 0; cell < sorted.Length; cell++)
        {
            (items[cell], values[cell]) = sorted[cell];
            if (items[cell] < 0 || (cell > 0 && items[cell] == items[cell - 1]))
            {
                throw new InvalidInputException($"Item index {items[cell]} is negative or has two values.");
            }

            if (values[cell] is > Limits.Ticks or < -Limits.Ticks)
            {
                throw new InvalidInputException("A value is beyond the limit of 10^18 ticks.");
            }
        }

        return new Valuation(items, values, 0, sorted.Length);
    }

    /// <summary>The same values but for one item, which null makes blank.</summary>
    public Valuation With(int item, long? value)
    {
        var others = Entries.Where(entry => entry.Item != item);
        return Of(value is { } known ? others.Append((item, known)) : others);
    }

    internal int ItemAt(int cell) => items is null ? cell : items[start + cell];
}
