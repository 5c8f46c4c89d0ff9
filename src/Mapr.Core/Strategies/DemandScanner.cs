using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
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

    [ThreadStatic]
    private static DemandScanner? current;

    private readonly long[] laneBests = new long[MostLanes];
    private long[] surpluses = [];

    // From index 1, since taking nothing may have to go first. Until the end a gap holds the item's surplus.
    private Choice[] choices = [default];
    private int count;

    public static DemandScanner OfThisThread => current ??= new DemandScanner();

    public Answer Scan(scoped in Valuation values, PriceList prices, scoped ReadOnlySpan<int> rationed, int depth)
    {
        var cells = values.Cells;
        if (surpluses.Length < cells.Length + MostLanes)
        {
            surpluses = new long[cells.Length + MostLanes];
            choices = new Choice[cells.Length + MostLanes];
        }

        int lanes = Math.Clamp(depth / 8, FewestLanes, MostLanes);
        long cut = values.IsDense && cells.Length >= 4 * lanes
            ? CollectByLanes(cells, prices, rationed, lanes)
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
    private long CollectByLanes(ReadOnlySpan<long> cells, PriceList prices, ReadOnlySpan<int> rationed, int lanes)
    {
        var row = surpluses.AsSpan(0, (cells.Length + lanes - 1) / lanes * lanes);
        Subtract(cells, prices, row);
        row[cells.Length..].Fill(NoCut);
        foreach (int item in rationed)
        {
            row[item] = NoCut;
        }

        var vectors = MemoryMarshal.Cast<long, Vector<long>>(row);
        int stride = lanes / Vector<long>.Count;
        for (int first = 0; first < stride; first++)
        {
            var best = new Vector<long>(NoCut);
            for (int index = first; index < vectors.Length; index += stride)
            {
                best = Vector.Max(best, vectors[index]);
            }

            best.CopyTo(laneBests, first * Vector<long>.Count);
        }

        long worst = long.MaxValue, top = NoCut;
        foreach (long best in laneBests.AsSpan(0, lanes))
        {
            (worst, top) = (Math.Min(worst, best), Math.Max(top, best));
        }

        long cut = worst > 0 && worst < top ? worst : NoCut;
        var cuts = new Vector<long>(cut);
        int found = 0;
        for (int index = 0; index < vectors.Length; index++)
        {
            if (Vector.GreaterThanAny(vectors[index], cuts))
            {
                for (int item = index * Vector<long>.Count, end = item + Vector<long>.Count; item < end; item++)
                {
                    choices[found + 1] = new Choice(item, row[item]);
                    found += row[item] > cut ? 1 : 0;
                }
            }
        }

        count = found;
        return cut;
    }

    private static void Subtract(ReadOnlySpan<long> cells, PriceList prices, Span<long> row)
    {
        int start = 0;
        foreach (long[] page in prices.Pages)
        {
            TensorPrimitives.Subtract(cells.Slice(start, page.Length), page, row.Slice(start, page.Length));
            start += page.Length;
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
