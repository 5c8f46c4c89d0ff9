using Mapr.Core.Auction.LongSteps;
using Mapr.Core.Markets;

namespace Mapr.Core.Mechanisms.MaprAuction;

/// <summary>
/// When one buyer's list is used up during a long step, the seller also asks the buyers whose lists are nearly used up.
/// This saves round trips, and never changes a price.
/// </summary>
internal sealed class Expiries(Shortlists shortlists, Seats seats, AlternatingTree<long, WholeTicks> tree)
{
    // A list covers a certain fall in its buyer's surplus. It is nearly used up when an eighth of that is left.
    private const int PartsOfAnswer = 8;

    // Of an item with many units, an eighth of the holders are asked: those whose lists will run out first.
    private const int PartsOfHolders = 8;

    private readonly List<int> due = [];

    /// <summary>Whether a holder in the tree must be asked before its prices rise further.</summary>
    public bool HasRunOut(int holder) => !shortlists.IsComplete(holder) && MarginOf(holder) <= 0;

    /// <summary>A buyer of the tree whose answer has run out, and then holders whose answers nearly have.</summary>
    public List<int> DueWith(int buyer)
    {
        due.Clear();
        int seat = seats.ItemOf(buyer);
        if (seat != Item.Nothing && seats.FiledHoldersOf(seat) is { } filedHolders)
        {
            filedHolders.CollectKeenest(
                HoldersByAlternative.Unlisted, seats.HoldersOf(seat).Length / PartsOfHolders, due);
            due.Remove(buyer);
        }
        else
        {
            tree.Items.ForEach(item => CollectNearlyOut(item, except: buyer));
        }

        due.Insert(0, buyer);
        return due;
    }

    private void CollectNearlyOut(int item, int except)
    {
        foreach (int holder in seats.FiledHoldersOf(item) is null ? seats.HoldersOf(item) : [])
        {
            if (holder != except && !shortlists.IsComplete(holder)
                && MarginOf(holder) <= -shortlists.RestLevel(holder) / PartsOfAnswer)
            {
                due.Add(holder);
            }
        }
    }

    /// <summary>How far her seat is ahead of the bound on her unlisted choices.</summary>
    private long MarginOf(int holder) =>
        seats.WorthOf(holder) - tree.PriceOf(seats.ItemOf(holder)) - shortlists.RestLevel(holder);
}
