using Mapr.Core.Markets;
using Mapr.Files.Input.Amounts;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>
/// Gathers values in any order into a <see cref="ValueTable"/>. While they come buyer by buyer, as they usually do,
/// they go straight into the table's own arrays.
/// </summary>
internal sealed class ValueEntries
{
    private readonly List<int> counts = [];
    private int[] items;
    private long[] values;

    // Each entry's buyer, kept only once the buyers have come out of order.
    private int[]? buyers;

    public ValueEntries(int capacity, TickScale scale)
    {
        items = GC.AllocateUninitializedArray<int>(capacity);
        values = GC.AllocateUninitializedArray<long>(capacity);
        scale.Refined += Rescale;
    }

    public int Count { get; private set; }

    /// <summary>The pairs that have more than one entry, known once the table is built.</summary>
    public HashSet<(int Buyer, int Item)> Duplicates { get; } = [];

    /// <summary>The largest value so far, or 0.</summary>
    public long Largest => values.Take(Count).Append(0).Max();

    /// <summary>Adds a value from the table's current row. It may be <see cref="Valuation.Blank"/>.</summary>
    public void Add(int buyer, int item, long value, Table table)
    {
        if (Count == items.Length || buyer != counts.Count - 1)
        {
            MakeRoom(buyer, 1, table);
        }

        counts[buyer]++;
        buyers?[Count] = buyer;
        items[Count] = item;
        values[Count++] = value;
    }

    /// <summary>The same for several values of one buyer.</summary>
    public void Add(int buyer, ReadOnlySpan<int> valued, ReadOnlySpan<long> amounts, Table table)
    {
        MakeRoom(buyer, valued.Length, table);
        counts[buyer] += valued.Length;
        buyers?.AsSpan(Count, valued.Length).Fill(buyer);
        valued.CopyTo(items.AsSpan(Count));
        amounts.CopyTo(values.AsSpan(Count));
        Count += valued.Length;
    }

    /// <summary>Changes every value that is not blank.</summary>
    public void Change(Func<long, long> change)
    {
        foreach (ref long value in values.AsSpan(0, Count))
        {
            value = value == Valuation.Blank ? value : change(value);
        }
    }

    public ValueTable Build(int buyerCount, int itemCount)
    {
        int[] starts = new int[buyerCount + 1];
        for (int buyer = 0; buyer < buyerCount; buyer++)
        {
            starts[buyer + 1] = starts[buyer] + (buyer < counts.Count ? counts[buyer] : 0);
        }

        if (buyers is not null)
        {
            GroupByBuyer(buyers, [.. starts]);
        }

        SortRows(starts);
        if (starts[^1] < items.Length / 2)
        {
            Resize(starts[^1]);
        }

        return ValueTable.FromRows(itemCount, starts, items, values);
    }

    private static bool IsAscending(ReadOnlySpan<int> row)
    {
        int next = 1;
        while (next < row.Length && row[next - 1] <= row[next])
        {
            next++;
        }

        return next >= row.Length;
    }

    private void MakeRoom(int buyer, int more, Table table)
    {
        if (Count + more > items.Length)
        {
            Resize(Count + more <= Limits.Values
                ? Math.Clamp(Math.Max(2 * Count, Count + more), 64, Limits.Values)
                : throw table.Mistakes.Fatal(table.At(0), $"a market may have at most {Limits.Values} values."));
        }

        if (buyers is null && buyer < counts.Count - 1)
        {
            buyers = ListBuyers();
        }

        while (counts.Count <= buyer)
        {
            counts.Add(0);
        }
    }

    private int[] ListBuyers()
    {
        int[] listed = new int[items.Length];
        for (int buyer = 0, start = 0; buyer < counts.Count; start += counts[buyer++])
        {
            listed.AsSpan(start, counts[buyer]).Fill(buyer);
        }

        return listed;
    }

    private void GroupByBuyer(int[] owners, int[] next)
    {
        var (unsortedItems, unsortedValues) = (items, values);
        (items, values) = (new int[Count], new long[Count]);
        for (int entry = 0; entry < Count; entry++)
        {
            int cell = next[owners[entry]]++;
            (items[cell], values[cell]) = (unsortedItems[entry], unsortedValues[entry]);
        }
    }

    // Also closes up the blanks, which were kept only to find duplicates among.
    private void SortRows(int[] starts)
    {
        int kept = 0;
        for (int buyer = 0; buyer < starts.Length - 1; buyer++)
        {
            var (start, end) = (starts[buyer], starts[buyer + 1]);
            if (!IsAscending(items.AsSpan(start..end)))
            {
                items.AsSpan(start..end).Sort(values.AsSpan(start..end));
            }

            starts[buyer] = kept;
            for (int cell = start, previous = -1; cell < end; cell++)
            {
                if (items[cell] == previous)
                {
                    NoteDuplicate(buyer, previous);
                }
                else if (values[cell] != Valuation.Blank)
                {
                    (items[kept], values[kept]) = (items[cell], values[cell]);
                    kept++;
                }

                previous = items[cell];
            }
        }

        starts[^1] = kept;
    }

    private void NoteDuplicate(int buyer, int item)
    {
        if (Duplicates.Count < Mistakes.MostCounted)
        {
            Duplicates.Add((buyer, item));
        }
    }

    private void Resize(int capacity)
    {
        Array.Resize(ref items, capacity);
        Array.Resize(ref values, capacity);
        if (buyers is not null)
        {
            Array.Resize(ref buyers, capacity);
        }
    }

    private void Rescale(long factor) => Change(value => value * factor);
}
