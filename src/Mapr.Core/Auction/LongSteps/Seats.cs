using System.Runtime.InteropServices;
using Mapr.Core.Markets;

namespace Mapr.Core.Auction.LongSteps;

/// <summary>
/// A matching of buyers to units of items below their caps, in which each holder demands her item. A buyer who demands
/// nothing or an item at its cap needs no seat.
/// </summary>
internal sealed class Seats(Shortlists shortlists, int buyerCount, int[] unitsLeft)
{
    public const int Nobody = -1;

    // Up to this many holders, reading all their shortlists is quicker than keeping them filed.
    private const int FewUnits = 16;

    private readonly Seat[] seats = new Seat[buyerCount];
    private readonly int[] filings = new int[buyerCount];
    private readonly List<int>?[] holders = new List<int>?[unitsLeft.Length];
    private readonly HoldersByAlternative?[] filedHolders = new HoldersByAlternative?[unitsLeft.Length];

    public int BuyerCount => seats.Length;

    /// <summary><see cref="Item.Nothing"/> for a buyer without a seat.</summary>
    public int ItemOf(int buyer) => seats[buyer].ItemPlusOne - 1;

    /// <summary>What her seat is worth on the scale of her shortlist.</summary>
    public long WorthOf(int buyer) => seats[buyer].Worth;

    public ReadOnlySpan<int> HoldersOf(int item) => CollectionsMarshal.AsSpan(holders[item]);

    /// <summary>Null for an item with few units.</summary>
    public HoldersByAlternative? FiledHoldersOf(int item) => filedHolders[item];

    public bool HasRoom(int item) => (holders[item]?.Count ?? 0) < unitsLeft[item];

    public void Take(int buyer, int item, long worth)
    {
        var seated = holders[item] ??= [];
        seats[buyer] = new Seat(item + 1, seated.Count, worth);
        seated.Add(buyer);
        if (unitsLeft[item] > FewUnits)
        {
            var filed = filedHolders[item] ??= new HoldersByAlternative(filings);
            filed.File(buyer, RestOf(buyer), worth - shortlists.RestLevel(buyer));
            foreach (var other in shortlists[buyer])
            {
                filed.File(buyer, other.Item, worth - other.Worth);
            }
        }
    }

    /// <summary>A holder must leave before her shortlist is replaced, since she is filed under it.</summary>
    public void Leave(int buyer)
    {
        int item = ItemOf(buyer);
        if (item == Item.Nothing)
        {
            return;
        }

        var seated = holders[item]!;
        int last = seated[seats[buyer].Position] = seated[^1];
        seats[last] = seats[last] with { Position = seats[buyer].Position };
        seated.RemoveAt(seated.Count - 1);
        seats[buyer] = default;
        if (filedHolders[item] is { } filed)
        {
            filings[buyer]++;
            filed.Forget(buyer, RestOf(buyer));
            foreach (var other in shortlists[buyer])
            {
                filed.Forget(buyer, other.Item);
            }
        }
    }

    /// <summary>Lets all the holders of an item go, because it has reached its cap.</summary>
    public void Clear(int item)
    {
        foreach (int buyer in HoldersOf(item))
        {
            seats[buyer] = default;
        }

        (holders[item], filedHolders[item]) = (null, null);
    }

    private int RestOf(int buyer) => shortlists.IsComplete(buyer) ? Item.Nothing : HoldersByAlternative.Unlisted;

    private readonly record struct Seat(int ItemPlusOne, int Position, long Worth);
}
