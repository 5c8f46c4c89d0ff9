using System.Numerics;
using System.Runtime.CompilerServices;

namespace Mapr.Core.Auction.LongSteps;

/// <summary>
/// Finds the entries of a long shortlist that a tree still has to look at. When many buyers are tied between the same
/// items, nearly all of each list is in the tree already. Sets of items are kept as bits,
/// so 64 are passed over at once.
/// </summary>
internal sealed class OpenEntries(int itemCount)
{
    // Below these sizes, reading every entry is quicker.
    private const int FewestEntries = 320;
    private const int FewestEntriesForEachWord = 4;

    // The items that the tree has reached, and that no buyer can reach sooner.
    private readonly ulong[] reached = new ulong[(itemCount + 63) / 64];
    private readonly Dictionary<int, Bits> byBuyer = [];
    private readonly int[] indexes = new int[itemCount];

    public bool IsLong(int entries) => entries >= FewestEntries && entries >= FewestEntriesForEachWord * reached.Length;

    public void MarkReached(int item) => reached[item >> 6] |= 1UL << item;

    public void ClearReached(int item) => reached[item >> 6] = 0;

    /// <summary>Leaves an item out of a buyer's open entries for good, because it turns her away.</summary>
    public void Close(int buyer, int item) => byBuyer[buyer].Closed[item >> 6] |= 1UL << item;

    /// <summary>The indexes of the entries that are neither reached nor closed, valid until the next call.</summary>
    /// <param name="buyer">Whose list it is.</param>
    /// <param name="listed">Her entries.</param>
    /// <param name="edition">A number that changes whenever they do.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Find(int buyer, ReadOnlySpan<Shortlists.Entry> listed, int edition)
    {
        var bits = BitsOf(buyer, listed, edition);
        int count = 0;
        for (int word = 0, before = 0; word < reached.Length; word++)
        {
            ulong all = bits.Listed[word];
            for (ulong open = all & ~(reached[word] | bits.Closed[word]); open != 0; open &= open - 1)
            {
                indexes[count++] = before + BitOperations.PopCount(all & ~open & (open - 1));
            }

            before += BitOperations.PopCount(all);
        }

        return indexes.AsSpan(0, count);
    }

    private Bits BitsOf(int buyer, ReadOnlySpan<Shortlists.Entry> listed, int edition)
    {
        if (!byBuyer.TryGetValue(buyer, out var bits))
        {
            byBuyer[buyer] = bits = new Bits(reached.Length);
        }

        if (bits.Edition != edition)
        {
            bits.Edition = edition;
            Array.Clear(bits.Listed);
            foreach (var entry in listed)
            {
                bits.Listed[entry.Item >> 6] |= 1UL << entry.Item;
            }
        }

        return bits;
    }

    private sealed class Bits(int words)
    {
        public ulong[] Listed { get; } = new ulong[words];

        public ulong[] Closed { get; } = new ulong[words];

        public int? Edition { get; set; }
    }
}
