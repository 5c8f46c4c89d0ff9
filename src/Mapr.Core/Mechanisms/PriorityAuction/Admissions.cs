using System.Runtime.CompilerServices;
using Mapr.Core.Auction;
using Mapr.Core.Auction.LongSteps;
using Mapr.Core.Markets;

namespace Mapr.Core.Mechanisms.PriorityAuction;

/// <summary>
/// Who holds the parts that are at their caps, as in deferred acceptance. A part serves its reserve's group first, then
/// by priority, then by place, and turns away whoever ranks after its cutoff. A cutoff only ever gets stricter.
/// Until a place has decided between two equals, cutoffs ignore places. So if none ever does, the auction has read
/// nothing from the queue, and its outcome is that of every seed.
/// </summary>
internal sealed class Admissions(Ledger ledger, Parts parts, int[] places, bool keepsHistory)
{
    // A rank packs, from the top: outside the reserve's group, the priority, the place.
    private const int PlaceBits = 29;
    private const long AnyPlace = (1L << PlaceBits) - 1;
    private const long Outsider = 1L << (PlaceBits + 32);
    private const long Open = long.MaxValue;

    private readonly RationingRules rules = ledger.Catalogue.Rules;

    // Last served first.
    private readonly PriorityQueue<int, long>?[] holders = new PriorityQueue<int, long>?[parts.Count];
    private readonly long[] cutoffs = [.. Enumerable.Repeat(Open, parts.Count)];
    private readonly List<(int Round, long Cutoff)>?[] history = new List<(int, long)>?[keepsHistory ? parts.Count : 0];
    private readonly List<int> undated = [];

    /// <summary>Each buyer's place, from 1.</summary>
    public int[] Places => places;

    /// <summary>The parts that are full at their caps, in the order they filled.</summary>
    public List<int> Full { get; } = [];

    public IEnumerable<int> HoldersOf(int part) => holders[part]?.UnorderedItems.Select(held => held.Element) ?? [];

    public int LastHolderOf(int part) => holders[part]!.Peek();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TurnsAway(int buyer, int part) => cutoffs[part] != Open && RankOf(buyer, part) > cutoffs[part];

    /// <summary>Whether every part of the item turns her away.</summary>
    public bool Rations(int buyer, int item) =>
        parts.Of(item) is var (first, end) && first < end && RationsFrom(buyer, first);

    /// <summary>Whether this part and all the later ones of its item turn her away.</summary>
    public bool RationsFrom(int buyer, int part)
    {
        int end = parts.Of(parts.ItemOf(part)).End;
        while (part < end && TurnsAway(buyer, part))
        {
            part++;
        }

        return part == end;
    }

    /// <summary>Whether the part turned her away by that round, in an auction that kept its history.</summary>
    public bool TurnedAwayBy(int round, int buyer, int part) =>
        history[part]?.Find(change => RankOf(buyer, part) > change.Cutoff) is { Cutoff: > 0 } first
        && first.Round <= round;

    /// <summary>Gives her a unit. Returns whoever is then one too many, perhaps she, or nobody.</summary>
    public int Admit(int buyer, int part)
    {
        var held = holders[part] ??= new();
        if (held.Count < parts.Units[part])
        {
            held.Enqueue(buyer, -RankOf(buyer, part));
            if (held.Count == parts.Units[part])
            {
                Full.Add(part);
                Tighten(part);
            }

            return Seats.Nobody;
        }

        int displaced = held.EnqueueDequeue(buyer, -RankOf(buyer, part));
        if (!ledger.InvolvedChance && (RankOf(displaced, part) | AnyPlace) == (RankOf(held.Peek(), part) | AnyPlace))
        {
            ledger.InvolvedChance = true;
            Full.ForEach(Tighten);
        }

        Tighten(part);
        return displaced;
    }

    /// <summary>Files the cutoffs that have changed under the present round.</summary>
    public void DateCutoffs()
    {
        foreach (int part in undated)
        {
            (history[part] ??= []).Add((ledger.Round, cutoffs[part]));
        }

        undated.Clear();
    }

    /// <summary>Her rank for the item, leaving reserves aside. Lowest is served first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long OpenRankOf(int buyer, int item) =>
        (((long)rules.PriorityOf(buyer, item) - int.MinValue) << PlaceBits) + places[buyer];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long RankOf(int buyer, int part) =>
        OpenRankOf(buyer, parts.ItemOf(part)) + (parts.IsOutsider(buyer, part) ? Outsider : 0);

    private void Tighten(int part)
    {
        cutoffs[part] = RankOf(LastHolderOf(part), part) | (ledger.InvolvedChance ? 0 : AnyPlace);
        if (keepsHistory)
        {
            undated.Add(part);
        }
    }
}
