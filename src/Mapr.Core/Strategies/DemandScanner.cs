using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Mapr.Core.Markets;
using Mapr.Core.Questions;

namespace Mapr.Core.Strategies;

/// <summary>
/// The paper's constrained demand D(p, R) for a value function, with the choices next in line. It keeps its buffers
/// between calls, so an answer is valid only until the next one on the same thread.
/// </summary>
internal sealed class DemandScanner
{
    private const int FewestLanes = 8;
    private const int MostLanes = 32;
    private const long NoCut = -1;

    // The items that one mask covers. A row is padded to a multiple of it, and so of the number of lanes.
    private const int Block = 64;

    [ThreadStatic]
    private static DemandScanner? current;

    private readonly long[] laneBests = new long[MostLanes];
    private long[] surpluses = [];

    // From index 1, since taking nothing may have to go first. Until the end a gap holds the item's surplus.
    private Choice[] choices = [default];
    private int count;

    public static DemandScanner OfThisThread => current ??= new DemandScanner();

    /// <summary>
    /// A long row takes longer to come from memory than to scan. So a caller who knows the cells that it will scan next
    /// gives them as <paramref name="upcoming"/>, and they are fetched meanwhile.
    /// </summary>
    public Answer Scan(
        scoped in Valuation values,
        PriceList prices,
        scoped ReadOnlySpan<int> rationed,
        int depth,
        scoped ReadOnlySpan<long> upcoming = default)
    {
        var cells = values.Cells;
        if (surpluses.Length < cells.Length + Block)
        {
            surpluses = new long[cells.Length + Block];
            choices = new Choice[cells.Length + Block];
        }

        int lanes = Math.Clamp(depth / 8, FewestLanes, MostLanes);
        long cut = values.IsDense && cells.Length >= 4 * lanes && depth != Question.EveryChoice
            ? CollectByLanes(cells, prices, rationed, lanes, upcoming)
            : CollectAll(values, prices, rationed);
        return Finish(cut, depth);
    }

    private long CollectAll(in Valuation values, PriceList prices, ReadOnlySpan<int> rationed)
    {
        var cells = values.Cells;
        int found = 0;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            int item = values.ItemAt(cell);
            long surplus = cells[cell] - prices[item];
            choices[found + 1] = new Choice(item, surplus);
            found += surplus >= 0 & (rationed.IsEmpty || rationed.BinarySearch(item) < 0) ? 1 : 0;
        }

        count = found;
        return NoCut;
    }

    /// <summary>
    /// Deals the items into lanes and cuts at the worst of the lanes' bests, which leaves the top few without sorting.
    /// The number of lanes is fixed, so the answer is the same whatever the width of the machine's vectors.
    /// </summary>
    private long CollectByLanes(
        ReadOnlySpan<long> cells, PriceList prices, ReadOnlySpan<int> rationed, int lanes, ReadOnlySpan<long> upcoming)
    {
        var row = surpluses.AsSpan(0, (cells.Length + Block - 1) / Block * Block);
        Subtract(cells, prices, row);
        row[cells.Length..].Fill(NoCut);
        foreach (int item in rationed)
        {
            row[item] = NoCut;
        }

        FindLaneBests(row, laneBests.AsSpan(0, lanes));
        long worst = long.MaxValue, top = NoCut;
        foreach (long best in laneBests.AsSpan(0, lanes))
        {
            (worst, top) = (Math.Min(worst, best), Math.Max(top, best));
        }

        long cut = worst > 0 && worst < top ? worst : NoCut;
        count = CollectAbove(row, cut, choices.AsSpan(1), upcoming);
        return cut;
    }

    /// <summary>Lane k holds the items whose numbers leave k over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindLaneBests(ReadOnlySpan<long> row, Span<long> bests)
    {
        var vectors = MemoryMarshal.Cast<long, Vector256<long>>(row);
        int stride = bests.Length / Vector256<long>.Count;
        for (int first = 0; first < stride; first++)
        {
            var best = Vector256.Create(NoCut);
            for (int index = first; index < vectors.Length; index += stride)
            {
                best = Vector256.Max(best, vectors[index]);
            }

            best.CopyTo(bests[(first * Vector256<long>.Count)..]);
        }
    }

    /// <summary>Lists the items above the cut, in order. Few are, so a block is first boiled down to a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CollectAbove(ReadOnlySpan<long> row, long cut, Span<Choice> found, ReadOnlySpan<long> upcoming)
    {
        var cuts = Vector256.Create(cut);
        int count = 0;
        for (int start = 0; start < row.Length; start += Block)
        {
            Prefetch.Of(start + Block <= upcoming.Length ? upcoming.Slice(start, Block) : []);
            var vectors = MemoryMarshal.Cast<long, Vector256<long>>(row.Slice(start, Block));
            ulong above = 0;
            foreach (var vector in vectors)
            {
                // Each vector's bits come in at the top, so the first vector's end at the bottom.
                ulong bits = Vector256.GreaterThan(vector, cuts).ExtractMostSignificantBits();
                above = (above >> Vector256<long>.Count) | (bits << (Block - Vector256<long>.Count));
            }

            for (; above != 0; above &= above - 1)
            {
                int item = start + BitOperations.TrailingZeroCount(above);
                found[count++] = new Choice(item, row[item]);
            }
        }

        return count;
    }

    private static void Subtract(ReadOnlySpan<long> cells, PriceList prices, Span<long> row)
    {
        int start = 0;
        foreach (long[] page in prices.Pages)
        {
            Subtract(cells.Slice(start, page.Length), page, row.Slice(start, page.Length));
            start += page.Length;
        }
    }

    // The library's TensorPrimitives would do this no faster, and takes longer to compile than a small auction to run.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Subtract(ReadOnlySpan<long> cells, ReadOnlySpan<long> prices, Span<long> row)
    {
        var cellVectors = MemoryMarshal.Cast<long, Vector256<long>>(cells);
        var priceVectors = MemoryMarshal.Cast<long, Vector256<long>>(prices);
        var rowVectors = MemoryMarshal.Cast<long, Vector256<long>>(row);
        for (int index = 0; index < rowVectors.Length; index++)
        {
            rowVectors[index] = cellVectors[index] - priceVectors[index];
        }

        for (int item = rowVectors.Length * Vector256<long>.Count; item < row.Length; item++)
        {
            row[item] = cells[item] - prices[item];
        }
    }

    /// <summary>Keeps her demand and at most <paramref name="depth"/> more, and turns surpluses into gaps.</summary>
    private Answer Finish(long cut, int depth)
    {
        var found = choices.AsSpan(1, count);
        long best = 0;
        foreach (var choice in found)
        {
            best = Math.Max(best, choice.Gap);
        }

        if (count > depth + 1)
        {
            cut = Math.Max(cut, RunnerUp(found, best, depth));
        }

        int kept = 0;
        foreach (var (item, surplus) in found)
        {
            found[kept] = new Choice(item, best - surplus);
            kept += surplus > cut ? 1 : 0;
        }

        choices[0] = new Choice(Item.Nothing, best);
        return cut == NoCut
            ? new Answer(choices.AsSpan(0, kept + 1), Answer.Complete)
            : new Answer(found[..kept], best - cut);
    }

    /// <summary>The surplus that has <paramref name="rank"/> others between it and the best, if there is one.</summary>
    private long RunnerUp(ReadOnlySpan<Choice> found, long best, int rank)
    {
        int behind = 0;
        foreach (var choice in found)
        {
            surpluses[behind] = choice.Gap;
            behind += choice.Gap < best ? 1 : 0;
        }

        if (behind <= rank)
        {
            return NoCut;
        }

        surpluses.AsSpan(0, behind).Sort();
        return surpluses[behind - 1 - rank];
    }
}
