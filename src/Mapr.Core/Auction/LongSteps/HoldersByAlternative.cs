using System.Runtime.InteropServices;

namespace Mapr.Core.Auction.LongSteps;

/// <summary>
/// The holders of an item with many units, filed under each alternative they have listed, keenest to leave first.
/// A search then looks at one holder for each alternative, however many hold the item or are tied.
/// </summary>
/// <param name="filings">For each buyer, a number that changes when her entries stop being valid.</param>
internal sealed class HoldersByAlternative(int[] filings)
{
    /// <summary>The alternative that stands for a holder's unlisted choices.</summary>
    public const int Unlisted = -2;

    private const long Unused = long.MaxValue;

    private readonly Dictionary<int, int> slots = [];
    private readonly List<Mover> keenest = [];
    private readonly List<PriorityQueue<(int Buyer, int Filing), long>> queues = [];

    public ReadOnlySpan<Mover> Keenest => CollectionsMarshal.AsSpan(keenest);

    /// <summary>Null if no holder has the alternative.</summary>
    public int? KeenestOn(int alternative) =>
        slots.TryGetValue(alternative, out int slot) && keenest[slot].HasHolder ? keenest[slot].Buyer : null;

    public void File(int buyer, int alternative, long premium)
    {
        ref int slot = ref CollectionsMarshal.GetValueRefOrAddDefault(slots, alternative, out bool known);
        if (!known)
        {
            slot = keenest.Count;
            keenest.Add(new Mover(alternative, buyer, Unused));
            queues.Add(new());
        }

        queues[slot].Enqueue((buyer, filings[buyer]), premium);
        if (premium < keenest[slot].Premium)
        {
            keenest[slot] = new Mover(alternative, buyer, premium);
        }
    }

    /// <summary>Call after changing the buyer's filing. Entries below the top are dropped when they surface.</summary>
    public void Forget(int buyer, int alternative)
    {
        if (keenest[slots[alternative]].Buyer == buyer)
        {
            Dismiss(alternative, turnsAway: null);
        }
    }

    /// <summary>Finds the keenest on an alternative, dropping for good those ahead of her whom it turns away.</summary>
    public void Dismiss(int alternative, Func<int, int, bool>? turnsAway)
    {
        int slot = slots[alternative];
        var queue = queues[slot];
        while (queue.TryPeek(out var top, out _)
            && (top.Filing != filings[top.Buyer] || turnsAway?.Invoke(top.Buyer, alternative) == true))
        {
            queue.Dequeue();
        }

        keenest[slot] = queue.TryPeek(out var next, out long premium)
            ? new Mover(alternative, next.Buyer, premium)
            : new Mover(alternative, Seats.Nobody, Unused);
    }

    /// <summary>Adds the holders who are exactly as keen on an alternative as the keenest.</summary>
    public void CollectTied(Mover mover, List<int> buyers)
    {
        var queue = queues[slots[mover.Alternative]];
        int first = buyers.Count;
        while (queue.TryPeek(out var top, out long premium) && premium <= mover.Premium)
        {
            if (queue.Dequeue().Filing == filings[top.Buyer])
            {
                buyers.Add(top.Buyer);
            }
        }

        foreach (int buyer in CollectionsMarshal.AsSpan(buyers)[first..])
        {
            queue.Enqueue((buyer, filings[buyer]), mover.Premium);
        }
    }

    /// <summary>
    /// Adds up to so many of the holders keenest on an alternative. They must all leave their seats next.
    /// </summary>
    public void CollectKeenest(int alternative, int most, List<int> buyers)
    {
        var queue = queues[slots[alternative]];
        for (int end = buyers.Count + most; buyers.Count < end && queue.TryDequeue(out var top, out _);)
        {
            if (top.Filing == filings[top.Buyer])
            {
                buyers.Add(top.Buyer);
            }
        }
    }

    /// <summary>A holder who would move once the item costs her premium more than the alternative does.</summary>
    public readonly record struct Mover(int Alternative, int Buyer, long Premium)
    {
        public bool HasHolder => Premium != Unused;
    }
}
