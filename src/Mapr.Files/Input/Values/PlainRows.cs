using Mapr.Core;
using Mapr.Core.Markets;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>
/// A block of a long table's plain rows: each has the header's cells, a buyer, a known item, and a value that is blank
/// or a few digits. Such a row is never a mistake or a footnote, so another thread can read it safely.
/// </summary>
internal sealed class PlainRows(Rows rows, ValuesSetting setting, LongColumns columns)
{
    public const int MostRows = 1 << 14;

    // Too few to pass any limit.
    private const int MostDigits = 15;
    private const int RememberedItems = 1 << 13;

    private readonly int width = setting.Header.Cells.Length;

    // The item last found for each hash of a name, which is quicker to confirm than to look up.
    private readonly (string? Name, int Item)[] remembered = new (string?, int)[RememberedItems];

    public int[] Items { get; } = new int[MostRows];

    public long[] Values { get; } = new long[MostRows];

    /// <summary>Where each run of rows of one buyer starts, in the block and in the table.</summary>
    public List<(string Buyer, int Start, int Row)> Runs { get; } = [];

    public int Count { get; private set; }

    /// <summary>The first of the largest values.</summary>
    public (long Value, int Row) Largest { get; private set; }

    /// <summary>Whether the block ends with the table. If it is not full either, the next row is not plain.</summary>
    public bool EndsTable { get; private set; }

    /// <summary>Replaces the block with the rows that come next.</summary>
    public PlainRows Fill()
    {
        (Count, Largest) = (0, default);
        Runs.Clear();
        try
        {
            while (Count < MostRows && !(EndsTable = !rows.Next()) && TryAdd())
            {
                Count++;
            }
        }
        catch (InvalidInputException)
        {
            // The ordinary reader will come to the same row, and report it after any mistakes before it.
        }

        return this;
    }

    private static bool TryParse(ReadOnlySpan<char> text, out long value)
    {
        long digits = 0;
        bool isPlain = text.Length <= MostDigits;
        for (int index = 0; isPlain && index < text.Length; index++)
        {
            isPlain = char.IsAsciiDigit(text[index]);
            digits = (digits * 10) + (text[index] - '0');
        }

        value = text.IsEmpty ? Valuation.Blank : digits;
        return isPlain;
    }

    private bool TryAdd()
    {
        if (rows.Count != width || !TryParse(rows[columns.Value], out long value)
            || Find(rows[columns.Item]) is not { } item)
        {
            return false;
        }

        var buyer = rows[columns.Buyer];
        if (Count == 0 || !buyer.SequenceEqual(Runs[^1].Buyer))
        {
            buyer = Names.Normalize(buyer);
            if (!Table.IsName(buyer))
            {
                return false;
            }

            Runs.Add((buyer.ToString(), Count, rows.Number));
        }

        (Items[Count], Values[Count]) = (item, value);
        if (value > Largest.Value)
        {
            Largest = (value, rows.Number);
        }

        return true;
    }

    private int? Find(ReadOnlySpan<char> name)
    {
        int hash = 0;
        foreach (char character in name)
        {
            hash = ((hash * 11) + character) & (RememberedItems - 1);
        }

        ref var last = ref remembered[hash];
        if (last.Name is null || !name.SequenceEqual(last.Name))
        {
            if (setting.Items.Find(name) is not { } item)
            {
                return null;
            }

            last = (setting.Items.InOrder[item], item);
        }

        return last.Item;
    }
}
