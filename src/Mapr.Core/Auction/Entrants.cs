using System.Numerics;

namespace Mapr.Core.Auction;

/// <summary>
/// The buyers in a lottery, in input order. An item's units often go one after another to the same crowd, so a Fenwick
/// tree counts who is left: finding and removing a winner takes logarithmic time.
/// </summary>
internal sealed class Entrants
{
    private readonly int[] buyers;
    private readonly int[] remaining;

    public Entrants(int item, int[] buyers)
    {
        Array.Sort(buyers);
        this.buyers = buyers;
        Item = item;
        Count = buyers.Length;
        remaining = new int[buyers.Length + 1];
        for (int node = 1; node < remaining.Length; node++)
        {
            remaining[node] = node & -node;
        }
    }

    public int Item { get; }

    public int Count { get; private set; }

    public int BuyerAt(int index) => buyers[PositionOf(index)];

    public void RemoveAt(int index)
    {
        for (int node = PositionOf(index) + 1; node < remaining.Length; node += node & -node)
        {
            remaining[node]--;
        }

        Count--;
    }

    private int PositionOf(int index)
    {
        int position = 0;
        for (int stride = 1 << BitOperations.Log2((uint)buyers.Length); stride > 0; stride >>= 1)
        {
            if (position + stride < remaining.Length && remaining[position + stride] <= index)
            {
                position += stride;
                index -= remaining[position];
            }
        }

        return position;
    }
}
