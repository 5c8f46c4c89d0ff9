using Mapr.Core.Chance;

namespace Mapr.Core.Auction;

/// <summary>
/// The buyers in a lottery, in input order, each holding as many consecutive places as she has chances. An item's units
/// often go one after another to the same crowd, so finding and removing a winner takes logarithmic time.
/// </summary>
internal sealed record Entrants
{
    private readonly int[] buyers;
    private readonly Urn heads;

    // The same urn as the heads when everyone has one chance.
    private readonly Urn places;

    /// <summary>Takes over the buyers. The chances are those of all the market's buyers; null is one each.</summary>
    public Entrants(int item, int[] buyers, int[]? chances)
    {
        Array.Sort(buyers);
        this.buyers = buyers;
        Item = item;
        heads = new Urn(buyers.Length, weights: null);
        places = chances is null ? heads : new Urn(buyers.Length, Array.ConvertAll(buyers, buyer => chances[buyer]));
    }

    public int Item { get; init; }

    public int Count => (int)heads.Total;

    /// <summary>The sum of their chances.</summary>
    public long Places => places.Total;

    public int BuyerAt(int index) => buyers[heads.Find(index)];

    public int ChancesAt(int index) => places.WeightOf(heads.Find(index));

    /// <summary>The first place that an entrant holds, counted from 0.</summary>
    public long PlaceOf(int buyer) => places.FirstPlaceOf(Array.BinarySearch(buyers, buyer));

    /// <summary>Whether a buyer is an entrant, or was one and has won.</summary>
    public bool StartedWith(int buyer) => Array.BinarySearch(buyers, buyer) >= 0;

    /// <summary>Whether these are the entrants of an earlier draw, less those who have won since.</summary>
    public bool IsWhatIsLeftOf(Entrants? earlier) => buyers == earlier?.buyers;

    /// <summary>Removes and returns the buyer who holds a place, counted from 0.</summary>
    public int TakeHolderOf(long place)
    {
        int position = places.Find(place);
        places.Remove(position);
        if (heads != places)
        {
            heads.Remove(position);
        }

        return buyers[position];
    }
}
