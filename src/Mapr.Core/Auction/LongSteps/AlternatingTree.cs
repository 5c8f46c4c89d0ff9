using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using Mapr.Core.Markets;

namespace Mapr.Core.Auction.LongSteps;

/// <summary>
/// One long step: the least price rises that make room for one more buyer, by the Hungarian method in its shortest-path
/// form. The tree holds the full items that she and their holders demand, and is over-demanded. Think of its prices as
/// rising one step per unit of time; an item joins at the time it ties with the best of a buyer in the tree. The step
/// ends when one of them would as soon take nothing, a free unit or an item at its cap, or a tree item reaches its cap.
/// </summary>
/// <remarks>
/// An item is sighted when some buyer in the tree has listed it, which gives a time by which it will join. Generic
/// arithmetic is very slow until it is optimised, so the runtime is told to optimise the inner loops from the start.
/// </remarks>
/// <typeparam name="T">An amount, in the steps that prices rise by.</typeparam>
/// <typeparam name="TScale">What those steps are.</typeparam>
/// <param name="shortlists">What buyers have said.</param>
/// <param name="seats">The matching, which <see cref="Reseat"/> extends.</param>
/// <param name="prices">
/// The prices at time 0, with sold-out items unavailable. They must not change during a step.
/// </param>
/// <param name="wholePrices">The same, rounded to ticks.</param>
/// <param name="caps">The items' caps.</param>
internal sealed class AlternatingTree<T, TScale>(
    Shortlists shortlists, Seats seats, T[] prices, long[] wholePrices, T[] caps)
    where T : struct, INumber<T>, IMinMaxValue<T>
    where TScale : struct, IPriceScale<T>
{
    private const int StepsPerPruning = 8;

    // Later than any buyer would wait, and earlier than an unavailable item could be reached.
    private static readonly T Never = TScale.FromTicks((2 * Limits.Ticks) + 1);

    private readonly T[] joinsAt = [.. Enumerable.Repeat(Never, prices.Length)];

    // The earliest time each item has been sighted at, less its price, so that the innermost loop reads one array.
    private readonly T[] toBeat = [.. Enumerable.Repeat(T.MaxValue, prices.Length)];

    private readonly T[] atZero = new T[prices.Length];
    private readonly int[] sooner = new int[prices.Length];
    private readonly int[] reachedBy = new int[prices.Length];
    private readonly List<int> sighted = [];
    private readonly OpenEntries openEntries = new(prices.Length);

    // Items that are waiting to join, and buyers whose lists will run out. A buyer is stored as ~buyer.
    private readonly PriorityQueue<int, T> events = new();

    // Items that join at the present time. Taking these first saves queueing many sightings that they would overtake.
    private readonly Queue<int> tied = [];
    private readonly List<(int Item, T Time)> unqueued = [];
    private int steps;
    private int root;
    private T rootLevel;
    private (T Time, int Buyer, int Item) end;

    /// <summary>The items in the tree, in the order they joined.</summary>
    public List<int> Items { get; } = [];

    public T Time { get; private set; }

    /// <summary>For a tree item, its price less the time.</summary>
    public T[] PricesAtZero => atZero;

    /// <summary>The buyer who ends the step, and the choice that she moves to.</summary>
    public (int Buyer, int Item) End => (end.Buyer, end.Item);

    /// <summary>
    /// Whether an item at its cap is closed to a buyer, which once true must stay so. Null when all are open to all.
    /// </summary>
    public Func<int, int, bool>? TurnsAway { get; init; }

    /// <summary>The price of a tree item at the present time.</summary>
    public T PriceOf(int item) => atZero[item] + Time;

    /// <summary>The level of taking nothing if she listed it; otherwise one that no unlisted choice is above.</summary>
    public T RestLevelOf(int buyer) =>
        TScale.FromTicks(shortlists.RestLevel(buyer))
        + (shortlists.IsComplete(buyer) ? T.Zero : TScale.RoundingMargin);

    public void Plant(int buyer, T level)
    {
        foreach (int item in sighted)
        {
            (joinsAt[item], toBeat[item]) = (Never, T.MaxValue);
            openEntries.ClearReached(item);
        }

        steps++;
        sighted.Clear();
        Items.Clear();
        events.Clear();
        tied.Clear();
        unqueued.Clear();
        (root, rootLevel, Time, end) = (buyer, level, T.Zero, (Never, Seats.Nobody, Item.Nothing));
        Survey(buyer, level);
    }

    /// <summary>
    /// Grows until the step ends, giving <see cref="Seats.Nobody"/>, or until it must ask the buyer it returns.
    /// </summary>
    public int Grow()
    {
        FollowTies();
        while (events.TryDequeue(out int subject, out T time) && time < end.Time)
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
        return Seats.Nobody;
    }

    /// <summary>Takes in the new shortlist of the buyer who was asked, on which her best is at level 0 now.</summary>
    public void Resume(int buyer)
    {
        if (buyer == root)
        {
            rootLevel = Time + TScale.RoundingMargin;
        }

        int item = seats.ItemOf(buyer);
        if (item != Item.Nothing && seats.FiledHoldersOf(item) is { } filedHolders)
        {
            Survey(filedHolders, joinsAt[item] - prices[item]);
        }
        else
        {
            Survey(buyer, Time + TScale.RoundingMargin);
        }
    }

    /// <summary>The same for several. Holders of an item with many units must all hold the same one.</summary>
    public void Resume(List<int> buyers)
    {
        int item = seats.ItemOf(buyers[0]);
        bool areSurveyedAsOne = item != Item.Nothing && seats.FiledHoldersOf(item) is not null;
        for (int index = 0; index < (areSurveyedAsOne ? 1 : buyers.Count); index++)
        {
            Resume(buyers[index]);
        }
    }

    /// <summary>
    /// Moves each buyer on the path one seat along, before the new prices are written. Adds them to the list.
    /// </summary>
    public void Reseat(List<int>? moved)
    {
        var (_, buyer, item) = end;
        bool needsSeat = item != Item.Nothing && prices[item] < caps[item];
        T price = needsSeat ? prices[item] + T.Max(T.Zero, Time - joinsAt[item]) : T.Zero;
        while (true)
        {
            int vacated = seats.ItemOf(buyer);
            T level = buyer == root ? rootLevel - Time : TScale.FromTicks(seats.WorthOf(buyer)) - PriceOf(vacated);
            seats.Leave(buyer);
            if (needsSeat)
            {
                seats.Take(buyer, item, TScale.ToTicks(level + price));
            }

            moved?.Add(buyer);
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
        openEntries.MarkReached(item);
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
                shortlists.Prune(holder, wholePrices);
            }

            Survey(holder, Time - prices[item] + TScale.FromTicks(seats.WorthOf(holder)));
        }
    }

    /// <summary>
    /// Looks at a buyer's alternatives. Her level falls with time; it would be <paramref name="level"/> at 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Survey(int buyer, T level)
    {
        SightRest(buyer, level - RestLevelOf(buyer), shortlists.IsComplete(buyer));
        var listed = shortlists[buyer];
        bool isLong = openEntries.IsLong(listed.Length);
        foreach (int index in isLong ? FindSoonerAmongOpen(buyer, listed, level) : FindSooner(listed, level))
        {
            var (item, worth) = listed[index];
            if (TurnsAway?.Invoke(buyer, item) != true)
            {
                Sight(item, level - TScale.FromTicks(worth), buyer);
            }
            else if (isLong)
            {
                openEntries.Close(buyer, item);
            }
        }
    }

    /// <summary>The entries that beat their item's earliest sighting, found without a branch to mispredict.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> FindSooner(ReadOnlySpan<Shortlists.Entry> listed, T level)
    {
        var (bounds, found, count) = (toBeat, sooner, 0);
        for (int index = 0; index < listed.Length; index++)
        {
            found[count] = index;
            count += level - TScale.FromTicks(listed[index].Worth) < bounds[listed[index].Item] ? 1 : 0;
        }

        return found.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> FindSoonerAmongOpen(int buyer, ReadOnlySpan<Shortlists.Entry> listed, T level)
    {
        var (bounds, found, count) = (toBeat, sooner, 0);
        foreach (int index in found.AsSpan(0, openEntries.Find(buyer, listed, shortlists.EditionOf(buyer), found)))
        {
            found[count] = index;
            count += level - TScale.FromTicks(listed[index].Worth) < bounds[listed[index].Item] ? 1 : 0;
        }

        return found.AsSpan(0, count);
    }

    private void Survey(HoldersByAlternative filedHolders, T offset)
    {
        foreach (ref readonly var mover in filedHolders.Keenest)
        {
            int item = mover.Alternative;
            if (item >= 0 && TurnsAway is not null && mover.HasHolder && TurnsAway(mover.Buyer, item))
            {
                filedHolders.Dismiss(item, TurnsAway);
            }

            if (!mover.HasHolder)
            {
                continue;
            }

            var time = offset + TScale.FromTicks(mover.Premium);
            if (item < 0)
            {
                bool isNothing = item == Item.Nothing;
                SightRest(mover.Buyer, isNothing ? time : time - TScale.RoundingMargin, isNothing);
            }
            else if (time < toBeat[item])
            {
                Sight(item, time, mover.Buyer);
            }
        }
    }

    private void SightRest(int buyer, T time, bool isNothing)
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
    private void Sight(int item, T timeLessPrice, int buyer)
    {
        if (toBeat[item] == T.MaxValue)
        {
            sighted.Add(item);
        }

        toBeat[item] = timeLessPrice;
        T time = timeLessPrice + prices[item];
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
            openEntries.MarkReached(item);
        }
        else
        {
            unqueued.Add((item, time));
        }
    }

    private void EndBy(T time, int buyer, int item)
    {
        if (time < end.Time)
        {
            end = (time, buyer, item);
        }
    }
}
