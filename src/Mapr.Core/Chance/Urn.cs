using System.Numerics;

namespace Mapr.Core.Chance;

/// <summary>
/// Drawing without replacement. Each position holds as many consecutive places as its weight, and a Fenwick tree sums
/// the weights that are left, so finding and removing one takes logarithmic time.
/// </summary>
internal sealed class Urn
{
    private readonly int[]? weights;
    private readonly long[] sums;

    /// <summary>Positions from 0 with weights of 0 or more; null is 1 each.</summary>
    public Urn(int count, int[]? weights)
    {
        this.weights = weights;
        sums = new long[count + 1];
        for (int node = 1; node <= count; node++)
        {
            Total += WeightOf(node - 1);
            sums[node] += WeightOf(node - 1);
            if (node + (node & -node) is var parent && parent <= count)
            {
                sums[parent] += sums[node];
            }
        }
    }

    public long Total { get; private set; }

    public int WeightOf(int position) => weights?[position] ?? 1;

    /// <summary>The position that holds a place, from 0 up to but not including the total.</summary>
    public int Find(long place)
    {
        int position = 0;
        for (int stride = 1 << BitOperations.Log2((uint)sums.Length); stride > 0; stride >>= 1)
        {
            if (position + stride < sums.Length && sums[position + stride] <= place)
            {
                position += stride;
                place -= sums[position];
            }
        }

        return position;
    }

    /// <summary>The first place that a position holds: the sum of the weights that are left before it.</summary>
    public long FirstPlaceOf(int position)
    {
        long place = 0;
        for (int node = position; node > 0; node -= node & -node)
        {
            place += sums[node];
        }

        return place;
    }

    public void Remove(int position) => Add(position, -WeightOf(position));

    /// <summary>Undoes <see cref="Remove"/>.</summary>
    public void PutBack(int position) => Add(position, WeightOf(position));

    private void Add(int position, int weight)
    {
        Total += weight;
        for (int node = position + 1; node < sums.Length; node += node & -node)
        {
            sums[node] += weight;
        }
    }
}
