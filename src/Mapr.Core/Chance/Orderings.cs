using System.Numerics;
using Fractions;

namespace Mapr.Core.Chance;

/// <summary>
/// Orders of the numbers from 0, in which each one's chance of coming next is in proportion to its own chances.
/// </summary>
internal static class Orderings
{
    /// <summary>With equal chances, it is the plain shuffle of that seed.</summary>
    public static int[] Draw(int[] chances, ulong seed)
    {
        var random = new SeededRandom(seed);
        if (chances.Length == 0 || !chances.AsSpan().ContainsAnyExcept(chances[0]))
        {
            return random.Shuffled(chances.Length);
        }

        var urn = new Urn(chances.Length, chances);
        int[] order = new int[chances.Length];
        for (int place = 0; place < order.Length; place++)
        {
            urn.Remove(order[place] = urn.Find(random.Below(urn.Total)));
        }

        return order;
    }

    /// <summary>How many orders there are; infinite when a double cannot hold it.</summary>
    public static double Count(int length) => Enumerable.Range(1, length).Aggregate(1.0, (count, next) => count * next);

    /// <summary>Every order with its chance, in dictionary order.</summary>
    public static IEnumerable<(int[] Order, Fraction Chance)> All(int[] chances)
    {
        int[] order = [.. Enumerable.Range(0, chances.Length)];
        var numerator = chances.Aggregate(BigInteger.One, (product, next) => product * next);
        do
        {
            var (denominator, behind) = (BigInteger.One, 0L);
            for (int place = order.Length - 1; place >= 0; place--)
            {
                denominator *= behind += chances[order[place]];
            }

            yield return ([.. order], new Fraction(numerator, denominator));
        }
        while (StepToNext(order));
    }

    private static bool StepToNext(int[] order)
    {
        int pivot = order.Length - 2;
        while (pivot >= 0 && order[pivot] > order[pivot + 1])
        {
            pivot--;
        }

        if (pivot < 0)
        {
            return false;
        }

        int larger = Array.FindLastIndex(order, other => other > order[pivot]);
        (order[pivot], order[larger]) = (order[larger], order[pivot]);
        order.AsSpan(pivot + 1).Reverse();
        return true;
    }
}
