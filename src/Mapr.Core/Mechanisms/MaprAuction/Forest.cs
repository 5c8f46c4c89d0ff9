using System.Runtime.InteropServices;
using Mapr.Core.Auction.LongSteps;
using Mapr.Core.Markets;

namespace Mapr.Core.Mechanisms.MaprAuction;

/// <summary>
/// Grows several buyers' trees at once, and keeps them standing from one long step to the next. When buyers agree on
/// which items are good, a lone tree has to reach nearly every holder before it finds a seat. Many trees share the
/// holders out, and only the one whose root gets a seat is felled and has to be grown again.
/// </summary>
/// <remarks>
/// The prices are the same either way, since every tree is over-demanded for as long as its prices rise.
/// </remarks>
internal sealed class Forest(AlternatingTree<long, WholeTicks> tree, Shortlists shortlists, Seats seats, int itemCount)
{
    // An item's bidders take about as long to read as this many shortlists.
    private const int ShortlistsPerFile = 3;

    private const long Outside = -1;

    // For a standing item, a time before which neither its cap nor a holder's expiry comes.
    private readonly long[] quietUntil = [.. Enumerable.Repeat(Outside, itemCount)];

    private readonly Sightings<long, WholeTicks> sightings = tree.Sightings;
    private readonly List<(int Buyer, long Level)> newRoots = [];
    private readonly List<int> felled = [];
    private readonly List<int> outside = [];
    private readonly RootQuota quota = new(tree, seats.BuyerCount, itemCount);
    private int mostRoots = 1;

    /// <summary>Whether trees were left standing by the last step.</summary>
    public bool IsStanding { get; private set; }

    /// <summary>A number of roots to grow at once whatever it costs, so that small markets can test this.</summary>
    public int? FixedRoots { get; init; }

    public bool HasRoots => IsStanding || newRoots.Count > 0;

    public bool HasRoom => tree.Roots.Count + newRoots.Count < mostRoots;

    private Bidders Bidders => field ??= new Bidders(shortlists, seats.BuyerCount, itemCount);

    /// <summary>Takes a buyer whose best choice is at this level as a root for the next step.</summary>
    public void Add(int buyer, long level) => newRoots.Add((buyer, level));

    public void StartStep()
    {
        if (IsStanding)
        {
            SightAgain();
            WatchAgain();
        }
        else
        {
            tree.Clear();
        }

        for (int index = 0; index < newRoots.Count; index++)
        {
            tree.Plant(newRoots[index].Buyer, newRoots[index].Level);
        }

        newRoots.Clear();
    }

    /// <summary>Takes in the new shortlists of buyers who were asked during a step.</summary>
    public void Resume(List<int> asked)
    {
        tree.Resume(asked);
        foreach (int buyer in IsStanding ? CollectionsMarshal.AsSpan(asked) : [])
        {
            if (Bidders.Contains(buyer))
            {
                Bidders.Set(buyer, tree.LevelAtZeroOf(buyer));
            }
        }
    }

    /// <summary>
    /// Reseats the buyers on the path that ends the step and adds them to the list. Returns the items of their tree,
    /// whose prices stop rising. <paramref name="waiting"/> buyers have yet to be placed.
    /// </summary>
    public List<int> FinishStep(List<int> moved, int waiting)
    {
        bool isLone = !IsStanding && tree.Roots.Count == 1;
        var stopped = isLone ? tree.Items : Fell(tree.EndingRoot);
        tree.Reseat(moved);
        IsStanding = tree.Roots.Count > 0;
        int wanted = isLone ? quota.AfterLoneTree(waiting) : quota.AfterFelling(stopped.Count);

        // The clock goes back to 0 only when no tree stands, which must happen before a time could overflow.
        mostRoots = tree.Time > Limits.Ticks / 2 ? 1 : FixedRoots ?? wanted;
        return stopped;
    }

    /// <summary>Takes one root's tree out of the forest, and files the buyers who have joined the others.</summary>
    private List<int> Fell(int placed)
    {
        var bidders = Bidders;
        bidders.Remove(placed);
        foreach (int root in tree.Roots)
        {
            if (root != placed && !bidders.Contains(root))
            {
                bidders.Set(root, tree.LevelAtZeroOf(root));
            }
        }

        // Items are in the order they joined, so the buyer who reached each one has already been kept or removed.
        felled.Clear();
        var items = CollectionsMarshal.AsSpan(tree.Items);
        int standing = 0;
        foreach (int item in items)
        {
            if (!bidders.Contains(sightings.BuyerOf(item)))
            {
                felled.Add(item);
                quietUntil[item] = Outside;
                foreach (int holder in seats.HoldersOf(item))
                {
                    bidders.Remove(holder);
                }

                continue;
            }

            items[standing++] = item;
            if (quietUntil[item] == Outside)
            {
                quietUntil[item] = 0;
                foreach (int holder in seats.HoldersOf(item))
                {
                    bidders.Set(holder, tree.LevelAtZeroOf(holder));
                }
            }
        }

        tree.Items.RemoveRange(standing, items.Length - standing);
        return felled;
    }

    /// <summary>Works out when the standing trees will reach each item outside them.</summary>
    private void SightAgain()
    {
        outside.Clear();
        foreach (int item in sightings.Items)
        {
            if (quietUntil[item] == Outside)
            {
                outside.Add(item);
            }
        }

        // A sighting by a felled buyer is void. Its replacement is found from whichever side has less to read.
        bool readsShortlists = tree.Items.Count < ShortlistsPerFile * felled.Count;
        var bidders = Bidders;
        tree.Reopen();
        foreach (int item in outside)
        {
            var (buyer, timeLessPrice) = (sightings.BuyerOf(item), sightings.TimeLessPriceOf(item));
            if (!bidders.Contains(buyer))
            {
                (buyer, timeLessPrice) = readsShortlists ? (Seats.Nobody, 0) : bidders.FirstToReach(item);
            }

            tree.Resight(item, timeLessPrice, buyer);
        }

        if (readsShortlists)
        {
            tree.SurveyAll();
        }
    }

    /// <summary>Foresees the caps and expiries in the standing trees that may come before the step ends.</summary>
    private void WatchAgain()
    {
        foreach (int root in tree.Roots)
        {
            tree.WatchBuyer(root);
        }

        foreach (int item in CollectionsMarshal.AsSpan(tree.Items))
        {
            if (quietUntil[item] < tree.EndTime)
            {
                quietUntil[item] = tree.WatchItem(item);
            }
        }
    }
}
