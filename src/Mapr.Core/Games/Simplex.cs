using MathNet.Numerics;

namespace Mapr.Core.Games;

/// <summary>Shares that add up to 1, and the ways to split a whole number.</summary>
internal static class Simplex
{
    /// <summary>
    /// Every list of this many whole numbers with this sum, the one that is all in the first part first.
    /// </summary>
    public static IEnumerable<int[]> Splits(int total, int parts) => parts == 1
        ? [[total]]
        : Enumerable.Range(0, total + 1).Reverse()
            .SelectMany(first => Splits(total - first, parts - 1).Select(rest => (int[])[first, .. rest]));

    /// <summary>The finest even grid of at most this many points, and in steps of at least 1%.</summary>
    public static double[][] Grid(int parts, int mostPoints)
    {
        int steps = Enumerable.Range(1, 100).Last(
            steps => steps == 1 || Combinatorics.Combinations(steps + parts - 1, parts - 1) <= mostPoints);
        return [.. Splits(steps, parts).Select(split => Array.ConvertAll(split, count => (double)count / steps))];
    }

    public static double[] Corner(int parts, int only) =>
        [.. Enumerable.Range(0, parts).Select(part => part == only ? 1.0 : 0)];

    public static double[] Between(double[] from, double[] to, double way) =>
        [.. from.Zip(to, (start, end) => start + (way * (end - start)))];

    public static int[] Support(double[] shares) =>
        [.. Enumerable.Range(0, shares.Length).Where(part => shares[part] > 0)];

    /// <summary>The chance of one given sequence of picks with these counts.</summary>
    public static double ChanceOf(int[] counts, double[] shares)
    {
        double chance = 1;
        for (int part = 0; part < counts.Length; part++)
        {
            chance *= Math.Pow(shares[part], counts[part]);
        }

        return chance;
    }
}
