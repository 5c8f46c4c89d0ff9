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
/// An item is sighted when some buyer in the tree has listed it, which gives a time by which it will join. With several
/// roots this is several trees under one clock, and those that do not end a step can go on growing in the next.
/// </remarks>
/// <typeparam name="T">An amount, in the steps that prices rise by.</typeparam>
/// <typeparam name="TScale">What those steps are.</typeparam>
/// <param name="shortlists">What buyers have said.</param>
/// <param name="seats">The matching, which <see cref="Reseat"/> extends.</param>
/// <param name="prices">
/// The prices, with sold-out items unavailable. An item's must not change during a step, or while it is in the tree.
/// </param>
/// <param name="wholePrices">Prices in ticks that the items have reached.</param>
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
    private readonly T[] atZero = new T[prices.Length];
    private readonly T[] rootLevels = new T[seats.BuyerCount];
    private readonly Sightings<T, TScale> sightings = new(prices.Length);
    private readonly OpenEntries openEntries = new(prices.Length);

    // Items that are waiting to join, and buyers whose lists will run out. A buyer is stored as ~buyer.
    private readonly PriorityQueue<int, T> events = new();

    // Items that join at the present time. Taking these first saves queueing many sightings that they would overtake.
    private readonly Queue<int> tied = [];
    private readonly List<(int Item, T Time)> unqueued = [];
    private int steps;
    private (T Time, int Buyer, int Item) end;

    /// <summary>The items in the tree, in the order they joined.</summary>
    public List<int> Items { get; } = [];

    /// <summary>The buyers who want a seat.</summary>
    public List<int> Roots { get; } = [];

    public Sightings<T, TScale> Sightings => sightings;

    /// <summary>Whether it has ever surveyed an item with many units or a buyer with many ties.</summary>
    public bool HasMetCrowds { get; private set; }

    /// <summary>How many entries of shortlists it has read since it was cleared.</summary>
    public long EntriesRead { get; private set; }

    public T Time { get; private set; }

    /// <summary>The time by which the step will end, from what has been sighted so far.</summary>
    public T EndTime => end.Time;

    /// <summary>The root whom the end of the step makes room for.</summary>
    public int EndingRoot
    {
        get
        {
            int buyer = end.Buyer;
            while (seats.ItemOf(buyer) is not Item.Nothing and int seat)
            {
                buyer = sightings.BuyerOf(seat);
            }

            return buyer;
        }
    }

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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T RestLevelOf(int buyer) =>
        TScale.FromTicks(shortlists.RestLevel(buyer))
        + (shortlists.IsComplete(buyer) ? T.Zero : TScale.RoundingMargin);

    /// <summary>The level of a tree buyer's best choice falls with time. This is its value at time 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T LevelAtZeroOf(int buyer) => seats.ItemOf(buyer) is not Item.Nothing and int seat
        ? TScale.FromTicks(seats.WorthOf(buyer)) - atZero[seat]
        : rootLevels[buyer];

    /// <summary>The time at which a buyer in the tree would as soon take nothing or an unlisted choice.</summary>
    public T ExpiryOf(int buyer) => LevelAtZeroOf(buyer) - RestLevelOf(buyer);

    /// <summary>Starts a step from nothing, at time 0.</summary>
    public void Clear()
    {
        foreach (int item in sightings.Items)
        {
            Unsight(item);
        }

        Items.Clear();
        Roots.Clear();
        (Time, EntriesRead) = (T.Zero, 0);
        Reopen();
    }

    /// <summary>
    /// Starts a step from the trees that stand. What was foreseen for them is forgotten, so every sighted item outside
    /// them must be sighted again, and their roots and items watched.
    /// </summary>
    public void Reopen()
    {
        steps++;
        sightings.KeepOnly(Items);
        events.Clear();
        tied.Clear();
        unqueued.Clear();
        end = (Never, Seats.Nobody, Item.Nothing);
    }

    /// <summary>Adds a root, whose best choice is at this level now.</summary>
    public void Plant(int buyer, T level)
    {
        Roots.Add(buyer);
        rootLevels[buyer] = level + Time;
        Survey(buyer, level + Time);
    }

    /// <summary>Replaces the sighting of an item outside the tree. The buyer may be nobody.</summary>
    public void Resight(int item, T timeLessPrice, int buyer)
    {
        Unsight(item);
        if (buyer != Seats.Nobody)
        {
            Sight(item, timeLessPrice, buyer);
        }
    }

    /// <summary>Looks again at the alternatives of every buyer in the tree.</summary>
    public void SurveyAll()
    {
        Roots.ForEach(root => Survey(root, LevelAtZeroOf(root)));
        foreach (int item in Items)
        {
            SurveyHolders(item);
        }
    }

    /// <summary>Foresees a buyer's expiry, and returns its time.</summary>
    public T WatchBuyer(int buyer)
    {
        T expiry = ExpiryOf(buyer);
        SightRest(buyer, expiry, shortlists.IsComplete(buyer));
        return expiry;
    }

    /// <summary>Foresees a tree item's cap and its holders' expiries, and returns the time of the first.</summary>
    public T WatchItem(int item)
    {
        T first = WatchCap(item);
        foreach (int holder in seats.HoldersOf(item))
        {
            first = T.Min(first, WatchBuyer(holder));
        }

        return first;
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
        int item = seats.ItemOf(buyer);
        if (item == Item.Nothing)
        {
            rootLevels[buyer] = Time + TScale.RoundingMargin;
        }

        if (item != Item.Nothing && seats.FiledHoldersOf(item) is { } filedHolders)
        {
            Survey(filedHolders, joinsAt[item] - prices[item]);
        }
        else
        {
            Survey(buyer, Time + TScale.RoundingMargin);
        }
    }

    /// <summary>The same for several. Neighbours who hold one item with many units are surveyed as one.</summary>
    public void Resume(List<int> buyers)
    {
        int previous = Item.Nothing;
        foreach (int buyer in buyers)
        {
            int item = seats.ItemOf(buyer);
            if (item == Item.Nothing || item != previous || seats.FiledHoldersOf(item) is null)
            {
                Resume(buyer);
            }

            previous = item;
        }
    }

    /// <summary>
    /// Moves each buyer on the path one seat along, before the new prices are written, and adds them to the list.
    /// The path's root is a root no more.
    /// </summary>
    public void Reseat(List<int>? moved)
    {
        var (_, buyer, item) = end;
        bool needsSeat = item != Item.Nothing && prices[item] < caps[item];
        T price = needsSeat ? prices[item] + T.Max(T.Zero, Time - joinsAt[item]) : T.Zero;
        while (true)
        {
            int vacated = seats.ItemOf(buyer);
            T level = LevelAtZeroOf(buyer) - Time;
            seats.Leave(buyer);
            if (needsSeat)
            {
                seats.Take(buyer, item, TScale.ToTicks(level + price));
            }

            moved?.Add(buyer);
            if (vacated == Item.Nothing)
            {
                Roots.Remove(buyer);
                return;
            }

            (buyer, item, price, needsSeat) = (sightings.BuyerOf(vacated), vacated, PriceOf(vacated), true);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T WatchCap(int item)
    {
        T time = caps[item] - atZero[item];
        EndBy(time, sightings.BuyerOf(item), item);
        return time;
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
        WatchCap(item);
        SurveyHolders(item);
    }

    private void SurveyHolders(int item)
    {
        if (seats.FiledHoldersOf(item) is { } filedHolders)
        {
            Survey(filedHolders, -atZero[item]);
            return;
        }

        foreach (int holder in seats.HoldersOf(item))
        {
            if (steps % StepsPerPruning == 0)
            {
                shortlists.Prune(holder, wholePrices);
            }

            Survey(holder, TScale.FromTicks(seats.WorthOf(holder)) - atZero[item]);
        }
    }

    /// <summary>Looks at the alternatives of a buyer whose level at time 0 is <paramref name="level"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Survey(int buyer, T level)
    {
        SightRest(buyer, level - RestLevelOf(buyer), shortlists.IsComplete(buyer));
        var listed = shortlists[buyer];
        bool isLong = openEntries.IsLong(listed.Length);
        HasMetCrowds |= isLong;
        EntriesRead += listed.Length;
        var sooner = isLong
            ? sightings.FindSooner(listed, level, among: openEntries.Find(buyer, listed, shortlists.EditionOf(buyer)))
            : sightings.FindSooner(listed, level);
        foreach (int index in sooner)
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

    private void Survey(HoldersByAlternative filedHolders, T offset)
    {
        HasMetCrowds = true;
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
            else if (time < sightings.TimeLessPriceOf(item))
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
        sightings.Set(item, timeLessPrice, buyer);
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

        joinsAt[item] = time;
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unsight(int item)
    {
        joinsAt[item] = Never;
        sightings.Forget(item);
        openEntries.ClearReached(item);
    }

    private void EndBy(T time, int buyer, int item)
    {
        if (time < end.Time)
        {
            end = (time, buyer, item);
        }
    }
}
