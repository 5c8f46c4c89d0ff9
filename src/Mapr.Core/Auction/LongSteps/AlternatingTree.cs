using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Mapr.Core.Markets;
using Mapr.Core.Questions;

namespace Mapr.Core.Auction.LongSteps;

/// <summary>
/// One long step: the least price rises that make room for one more buyer, by the Hungarian method in its shortest-path
/// form. The tree holds the full items that she and their holders demand, and is over-demanded. Think of its prices as
/// rising one tick per unit of time; an item joins at the time it ties with the best of a buyer in the tree. The step
/// ends when one of them would as soon take nothing, a free unit or an item at its cap, or a tree item reaches its cap.
/// </summary>
/// <param name="shortlists">What buyers have said.</param>
/// <param name="seats">The matching, which <see cref="Reseat"/> extends.</param>
/// <param name="prices">
/// The prices at time 0, with sold-out items unavailable. They must not change during a step.
/// </param>
/// <param name="caps">The items' caps.</param>
internal sealed class AlternatingTree(Shortlists shortlists, Seats seats, long[] prices, long[] caps)
{
    public const int Nobody = -1;

    // Later than any buyer would wait, and earlier than an unavailable item could be reached.
    private const long Never = (2 * Limits.Ticks) + 1;

    private const int StepsPerPruning = 8;

    private readonly long[] joinsAt = [.. Enumerable.Repeat(Never, prices.Length)];

    // The earliest time each item has been sighted at, less its price, so that the innermost loop reads one array.
    private readonly long[] toBeat = [.. Enumerable.Repeat(long.MaxValue, prices.Length)];

    // For a tree item, its price less the time.
    private readonly long[] atZero = new long[prices.Length];
    private readonly int[] sooner = new int[prices.Length];
    private readonly int[] reachedBy = new int[prices.Length];
    private readonly List<int> sighted = [];

    // Items waiting to join, and as complements the buyers whose answers will run out.
    private readonly PriorityQueue<int, long> events = new();

    // Earlier steps leave many ties. Following them first makes most later sightings obsolete before they are queued.
    private readonly Queue<int> tied = [];
    private readonly List<(int Item, long Time)> unqueued = [];
    private int steps;
    private int root;
    private long rootLevel;
    private (long Time, int Buyer, int Item) end;

    /// <summary>The items in the tree, in the order they joined.</summary>
    public List<int> Items { get; } = [];

    public long Time { get; private set; }

    /// <summary>The price of a tree item at the present time.</summary>
    public long PriceOf(int item) => atZero[item] + Time;

    public void PostPrices(PriceBoard board) => board.Post(CollectionsMarshal.AsSpan(Items), atZero, Time);

    public void Plant(int buyer, long level)
    {
        foreach (int item in sighted)
        {
            (joinsAt[item], toBeat[item]) = (Never, long.MaxValue);
        }

        steps++;
        sighted.Clear();
        Items.Clear();
        events.Clear();
        tied.Clear();
        unqueued.Clear();
        (root, rootLevel, Time, end) = (buyer, level, 0, (Never, Nobody, Item.Nothing));
        Survey(buyer, level);
    }

    /// <summary>
    /// Grows until the step ends, giving <see cref="Nobody"/>, or until it must ask the buyer it returns.
    /// </summary>
    public int Grow()
    {
        FollowTies();
        while (events.TryDequeue(out int subject, out long time) && time < end.Time)
        {
            Time = time;
            if (subject < 0)
            {
                return ~subject;
            }

            if (time == joinsAt[subject])
            {
                Join(subject);
                FollowTies();
            }
        }

        Debug.Assert(end.Time < Never, "The root would take nothing in the end.");
        Time = end.Time;
        return Nobody;
    }

    /// <summary>Takes in the new shortlist of the buyer who was asked, on which her best is at level 0 now.</summary>
    public void Resume(int buyer)
    {
        if (buyer == root)
        {
            rootLevel = Time;
        }

        int item = seats.ItemOf(buyer);
        if (item != Item.Nothing && seats.FiledHoldersOf(item) is { } filedHolders)
        {
            Survey(filedHolders, joinsAt[item] - prices[item]);
        }
        else
        {
            Survey(buyer, Time);
        }
    }

    /// <summary>
    /// Moves each buyer on the path one seat along, before the new prices are written. Adds them to the list.
    /// </summary>
    public void Reseat(List<int> moved)
    {
        var (_, buyer, item) = end;
        bool needsSeat = item != Item.Nothing && prices[item] < caps[item];
        long price = needsSeat ? prices[item] + Math.Max(0, Time - joinsAt[item]) : 0;
        while (true)
        {
            int vacated = seats.ItemOf(buyer);
            long level = buyer == root ? rootLevel - Time : seats.WorthOf(buyer) - PriceOf(vacated);
            seats.Leave(buyer);
            if (needsSeat)
            {
                seats.Take(buyer, item, level + price);
            }

            moved.Add(buyer);
            if (buyer == root)
            {
                return;
            }

            (buyer, item, price, needsSeat) = (reachedBy[vacated], vacated, PriceOf(vacated), true);
        }
    }

    private void FollowTies()
    {
        while (Time < end.Time && tied.TryDequeue(out int item))
        {
            Join(item);
        }

        foreach (var (item, time) in unqueued)
        {
            if (time == joinsAt[item] && time < end.Time)
            {
                events.Enqueue(item, time);
            }
        }

        unqueued.Clear();
    }

    private void Join(int item)
    {
        Items.Add(item);
        atZero[item] = prices[item] - Time;
        EndBy(Time + (caps[item] - prices[item]), reachedBy[item], item);
        if (seats.FiledHoldersOf(item) is { } filedHolders)
        {
            Survey(filedHolders, Time - prices[item]);
            return;
        }

        foreach (int holder in seats.HoldersOf(item))
        {
            if (steps % StepsPerPruning == 0)
            {
                shortlists.Prune(holder, prices);
            }

            Survey(holder, Time - prices[item] + seats.WorthOf(holder));
        }
    }

    /// <summary>
    /// Looks at a buyer's alternatives. Her level falls with time; it would be <paramref name="level"/> at 0.
    /// </summary>
    private void Survey(int buyer, long level)
    {
        SightRest(buyer, level - shortlists.RestLevel(buyer), shortlists.IsComplete(buyer));
        var listed = shortlists[buyer];
        foreach (int index in FindSooner(listed, level))
        {
            Sight(listed[index].Item, level - listed[index].Worth, buyer);
        }
    }

    /// <summary>The entries that beat their item's earliest sighting, found without a branch to mispredict.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ReadOnlySpan<int> FindSooner(ReadOnlySpan<Shortlists.Entry> listed, long level)
    {
        var (bounds, found, count) = (toBeat, sooner, 0);
        for (int index = 0; index < listed.Length; index++)
        {
            found[count] = index;
            count += level - listed[index].Worth < bounds[listed[index].Item] ? 1 : 0;
        }

        return found.AsSpan(0, count);
    }

    private void Survey(HoldersByAlternative filedHolders, long offset)
    {
        foreach (var mover in filedHolders.Keenest)
        {
            if (!mover.HasHolder)
            {
                continue;
            }

            var (item, buyer, premium) = mover;
            if (item < 0)
            {
                SightRest(buyer, offset + premium, isNothing: item == Item.Nothing);
            }
            else if (offset + premium < toBeat[item])
            {
                Sight(item, offset + premium, buyer);
            }
        }
    }

    private void SightRest(int buyer, long time, bool isNothing)
    {
        if (isNothing)
        {
            EndBy(time, buyer, Item.Nothing);
        }
        else if (time < end.Time)
        {
            events.Enqueue(~buyer, time);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Sight(int item, long timeLessPrice, int buyer)
    {
        if (toBeat[item] == long.MaxValue)
        {
            sighted.Add(item);
        }

        toBeat[item] = timeLessPrice;
        long time = timeLessPrice + prices[item];
        Debug.Assert(time >= Time, "Every holder demands her seat.");
        if (time >= end.Time)
        {
            return;
        }

        if (prices[item] == caps[item] || seats.HasRoom(item))
        {
            EndBy(time, buyer, item);
            return;
        }

        (joinsAt[item], reachedBy[item]) = (time, buyer);
        if (time == Time)
        {
            tied.Enqueue(item);
        }
        else
        {
            unqueued.Add((item, time));
        }
    }

    private void EndBy(long time, int buyer, int item)
    {
        if (time < end.Time)
        {
            end = (time, buyer, item);
        }
    }
}
