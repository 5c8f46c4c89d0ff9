using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Mapr.Core.Auction.LongSteps;
using Mapr.Core.Markets;

namespace Mapr.Core.Mechanisms.MaprAuction;

/// <summary>
/// When one buyer's list is used up during a long step, the seller also asks the buyers whose lists are nearly used up.
/// This saves round trips, and never changes a price.
/// </summary>
internal sealed class Expiries(Shortlists shortlists, Seats seats, AlternatingTree<long, WholeTicks> tree)
{
    // A list covers a certain fall in its buyer's surplus. It is nearly used up when a sixteenth of that is left.
    private const int PartsOfAnswer = 16;

    // Of an item with many units, half of the holders are asked: those whose lists will run out first.
    private const int PartsOfHolders = 2;

    private readonly List<int> due = [];

    /// <summary>Whether a buyer in the tree must be asked before its prices rise further.</summary>
    public bool HasRunOut(int buyer) => !shortlists.IsComplete(buyer) && tree.ExpiryOf(buyer) <= tree.Time;

    /// <summary>A buyer of the tree whose answer has run out, and then others whose answers nearly have.</summary>
    public List<int> DueWith(int buyer)
    {
        due.Clear();
        int seat = seats.ItemOf(buyer);
        if (seat != Item.Nothing && seats.FiledHoldersOf(seat) is not null)
        {
            CollectKeenest(seat);
            foreach (int item in tree.Items)
            {
                // A first answer is so short that it is nearly used up from the start.
                if (item != seat && seats.FiledHoldersOf(item)?.KeenestOn(HoldersByAlternative.Unlisted) is { } keenest
                    && shortlists.AnswersOf(keenest) == 1)
                {
                    CollectKeenest(item);
                }
            }
        }
        else
        {
            CollectNearlyOut();
        }

        due.Remove(buyer);
        due.Insert(0, buyer);
        return due;
    }

    private void CollectKeenest(int item) => seats.FiledHoldersOf(item)!.CollectKeenest(
        HoldersByAlternative.Unlisted, seats.HoldersOf(item).Length / PartsOfHolders, due);

    private void CollectNearlyOut()
    {
        foreach (int root in tree.Roots)
        {
            CollectIfNearlyOut(root, tree.LevelAtZeroOf(root) - tree.Time);
        }

        foreach (int item in CollectionsMarshal.AsSpan(tree.Items))
        {
            foreach (int holder in seats.FiledHoldersOf(item) is null ? seats.HoldersOf(item) : [])
            {
                CollectIfNearlyOut(holder, seats.WorthOf(holder) - tree.PriceOf(item));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CollectIfNearlyOut(int buyer, long level)
    {
        long rest = shortlists.RestLevel(buyer);
        if (level - rest <= -rest / PartsOfAnswer && !shortlists.IsComplete(buyer))
        {
            due.Add(buyer);
        }
    }
}
