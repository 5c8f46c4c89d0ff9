using Mapr.Core.Auction.LongSteps;
using Mapr.Core.Markets;

namespace Mapr.Core.Mechanisms.MaprAuction;

/// <summary>
/// Foresees whose answers will run out next in a long step. The seller asks them together with the buyer she must ask,
/// since waiting once for many costs hardly more than waiting for one. Whom she asks never changes a price.
/// </summary>
internal sealed class Expiries(Shortlists shortlists, Seats seats, AlternatingTree<long, WholeTicks> tree)
{
    // An answer is nearly out when no more than one part in this many is left of the fall that it covers.
    private const int PartsOfAnswer = 8;

    // Of an item with many units, this share of the holders is asked, nearest to running out first.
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
