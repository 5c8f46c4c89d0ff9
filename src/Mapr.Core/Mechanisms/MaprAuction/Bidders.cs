using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Mapr.Core.Auction.LongSteps;

namespace Mapr.Core.Mechanisms.MaprAuction;

/// <summary>
/// The buyers of a <see cref="Forest"/>, filed under the items they have listed. A shortlist says which items a buyer
/// will reach; this says which buyer will reach an item.
/// </summary>
/// <remarks>
/// A buyer's answers list nearly the same items again and again, and differ in scale by a constant. So an item is filed
/// only the first time that she lists it, on the scale of her first answer. It stays on file when she leaves.
/// </remarks>
internal sealed class Bidders(Shortlists shortlists, int buyerCount, int itemCount)
{
    // The level of a buyer outside the forest. It is so high that a buyer in the forest always comes first.
    private const long Absent = long.MaxValue / 4 * 3;
    private const int FirstCapacity = 64;

    private readonly long[] levels = [.. Enumerable.Repeat(Absent, buyerCount)];
    private readonly (int Answer, long Shift)[] lastFiled = new (int, long)[buyerCount];
    private readonly BitArray?[] filedItems = new BitArray?[buyerCount];
    private readonly List<Listing>?[] listings = new List<Listing>?[itemCount];

    public bool Contains(int buyer) => levels[buyer] != Absent;

    public void Remove(int buyer) => levels[buyer] = Absent;

    /// <summary>Takes in a buyer, or her new answer, with the level that her best choice had at time 0.</summary>
    public void Set(int buyer, long level)
    {
        if (lastFiled[buyer].Answer != shortlists.AnswersOf(buyer))
        {
            // While she stays in the forest, her level at time 0 is the same on the scale on file.
            File(buyer, Contains(buyer) ? levels[buyer] - level : FindShift(buyer));
        }

        levels[buyer] = level + lastFiled[buyer].Shift;
    }

    /// <summary>The buyer who will reach an item first, if any will, and that time less the item's price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Buyer, long TimeLessPrice) FirstToReach(int item)
    {
        var (all, first, earliest) = (levels, Seats.Nobody, Absent / 2);
        ReadOnlySpan<Listing> listed = CollectionsMarshal.AsSpan(listings[item]);
        Prefetch.Of(listed);
        foreach (ref readonly var listing in listed)
        {
            long time = all[listing.Buyer] - listing.Worth;
            if (time < earliest)
            {
                (first, earliest) = (listing.Buyer, time);
            }
        }

        return (first, earliest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void File(int buyer, long shift)
    {
        var filed = filedItems[buyer] ??= new BitArray(itemCount);
        lastFiled[buyer] = (shortlists.AnswersOf(buyer), shift);
        foreach (var (item, worth) in shortlists[buyer])
        {
            if (!filed[item])
            {
                filed[item] = true;
                (listings[item] ??= new(FirstCapacity)).Add(new Listing(buyer, worth + shift));
            }
        }
    }

    /// <summary>What turns a worth on her present answer into one on file, from an item that is on both.</summary>
    private long FindShift(int buyer)
    {
        if (filedItems[buyer] is not { } filed)
        {
            return 0;
        }

        foreach (var (item, worth) in shortlists[buyer])
        {
            if (filed[item])
            {
                return listings[item]![IndexOf(buyer, item)].Worth - worth;
            }
        }

        // Nothing links the two scales, so she is filed afresh.
        for (int item = 0; item < itemCount; item++)
        {
            if (filed[item])
            {
                filed[item] = false;
                listings[item]!.RemoveAt(IndexOf(buyer, item));
            }
        }

        return 0;
    }

    private int IndexOf(int buyer, int item)
    {
        var listed = CollectionsMarshal.AsSpan(listings[item]);
        int index = 0;
        while (listed[index].Buyer != buyer)
        {
            index++;
        }

        return index;
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Listing(int Buyer, long Worth);
}
