using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Mapr.Core.Markets;
using Mapr.Core.Questions;

namespace Mapr.Core.Auction.LongSteps;

/// <summary>
/// The last answer of every buyer, in a form that stays true as prices rise. An item's worth is the price at which it
/// would have tied with her best choice when she answered. Worth less price is the item's level: what it leaves her,
/// less what her best choice left her then. The seller can compare a buyer's levels without knowing any of her values.
/// </summary>
internal sealed class Shortlists(int buyerCount)
{
    public const int GreatestDepth = FirstDepth << (2 * MostDeepenings);

    // A first answer is short. A buyer who is asked again is likely to be outbid often, so she lists more each time.
    private const int FirstDepth = 4;
    private const int MostDeepenings = 3;
    private const int LargestChunk = 1 << 18;

    // Buyers are asked ahead of their turn in batches: large enough to keep cores busy, small enough to stay fresh.
    private const int SmallestBatch = 16;
    private const int LargestBatch = 8192;
    private const int Batches = 64;

    private readonly Header[] headers = new Header[buyerCount];
    private readonly List<Entry[]> chunks = [new Entry[Math.Min(buyerCount * FirstDepth, LargestChunk)]];
    private int usedInChunk;

    public static int BatchFor(int buyerCount) => Math.Clamp(buyerCount / Batches, SmallestBatch, LargestBatch);

    /// <summary>
    /// The index of the first entry after <paramref name="index"/> whose item is at least the given one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Skip(ReadOnlySpan<Entry> listed, int index, int item)
    {
        // Items ascend by one or more, which bounds how far ahead it can be.
        var (low, high) = (index + 1, Math.Min(listed.Length, index + item - listed[index].Item));
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = listed[middle].Item < item ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>How many times she has answered.</summary>
    public int AnswersOf(int buyer) => headers[buyer].Answers;

    public int DepthFor(int buyer) => FirstDepth << (2 * Math.Min(AnswersOf(buyer), MostDeepenings));

    /// <summary>Her listed items, ascending.</summary>
    public ReadOnlySpan<Entry> this[int buyer]
    {
        get
        {
            ref var header = ref headers[buyer];
            return chunks[header.Chunk].AsSpan(header.Start, header.Count);
        }
    }

    /// <summary>A number that changes whenever her listed items do.</summary>
    public int EditionOf(int buyer) => headers[buyer].Edition;

    /// <summary>The level, on her scale, that no unlisted choice is above.</summary>
    public long RestLevel(int buyer) => headers[buyer].RestLevel;

    /// <summary>
    /// Whether the rest level is exactly that of taking nothing, so that she need never be asked again.
    /// </summary>
    public bool IsComplete(int buyer) => headers[buyer].IsComplete;

    public void Store(int buyer, Answer answer, PriceList prices)
    {
        ref var header = ref headers[buyer];
        header.IsComplete = answer.Horizon == Answer.Complete;
        header.RestLevel = header.IsComplete ? -answer.Choices[0].Gap : -answer.Horizon;
        header.Answers++;
        var choices = header.IsComplete ? answer.Choices[1..] : answer.Choices;
        if (choices.Length > header.Capacity)
        {
            Reserve(ref header, Math.Max(choices.Length, header.Capacity * 3 / 2));
        }

        header.Count = choices.Length;
        header.Edition++;
        var entries = chunks[header.Chunk].AsSpan(header.Start, header.Count);
        for (int index = 0; index < choices.Length; index++)
        {
            entries[index] = new Entry(choices[index].Item, prices[choices[index].Item] - choices[index].Gap);
        }
    }

    /// <summary>Drops the items that have fallen behind her unlisted choices, since they never come back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prune(int buyer, long[] prices)
    {
        ref var header = ref headers[buyer];
        var entries = chunks[header.Chunk].AsSpan(header.Start, header.Count);
        long rest = header.RestLevel;
        int kept = 0;
        foreach (var entry in entries)
        {
            entries[kept] = entry;
            kept += entry.Worth - prices[entry.Item] >= rest ? 1 : 0;
        }

        header.Edition += kept < header.Count ? 1 : 0;
        header.Count = kept;
    }

    /// <summary>
    /// Brings the lists of scattered buyers into the cache. These reads do not wait for each other, as they would
    /// between the branches of <see cref="TryGetDemand"/>. The sum only keeps them from being optimised away.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public long Fetch(ReadOnlySpan<int> buyers)
    {
        long sum = 0;
        foreach (int buyer in buyers)
        {
            sum ^= headers[buyer].RestLevel + headers[buyer].Count;
        }

        foreach (int buyer in buyers)
        {
            sum ^= this[buyer] is [var first, .., var last] ? first.Item + last.Worth : 0;
        }

        return sum;
    }

    /// <summary>Works out her demand and its level at these prices. False when her answer has run out.</summary>
    public bool TryGetDemand(int buyer, long[] prices, List<int> demand, out long level)
    {
        demand.Clear();
        demand.Add(Item.Nothing);
        long best = RestLevel(buyer);
        foreach (var (item, worth) in this[buyer])
        {
            long surplus = worth - prices[item];
            if (surplus > best)
            {
                best = surplus;
                demand.Clear();
            }

            if (surplus == best)
            {
                demand.Add(item);
            }
        }

        level = best;
        return IsComplete(buyer) || demand[0] != Item.Nothing;
    }

    private void Reserve(ref Header header, int capacity)
    {
        if (usedInChunk + capacity > chunks[^1].Length)
        {
            int size = Math.Max(capacity, Math.Min(chunks[^1].Length * 2, LargestChunk));
            chunks.Add(GC.AllocateUninitializedArray<Entry>(size));
            usedInChunk = 0;
        }

        (header.Chunk, header.Start, header.Capacity) = (chunks.Count - 1, usedInChunk, capacity);
        usedInChunk += capacity;
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    public readonly record struct Entry(int Item, long Worth);

    private struct Header
    {
        public long RestLevel;
        public int Chunk;
        public int Start;
        public int Count;
        public int Capacity;
        public int Edition;
        public int Answers;
        public bool IsComplete;
    }
}
