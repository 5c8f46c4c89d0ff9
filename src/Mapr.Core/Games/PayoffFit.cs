using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Mapr.Core.Games;

/// <summary>
/// Fits each strategy's payoff with a Bernstein polynomial in the shares, by least squares. Each coefficient is the
/// payoff against a few rivals with given strategies. Its weight in an auction is the chance of drawing just those
/// rivals from the other buyers there. The form is exact when a buyer has no more rivals than the degree.
/// </summary>
internal sealed class PayoffFit
{
    private readonly int[][] rivals;
    private readonly double[] orders;

    // For each part of the sample, and then each strategy.
    private readonly NormalEquations[][] parts;

    public PayoffFit(int strategies, int buyers, int partCount)
    {
        int degree = Math.Min(buyers - 1, strategies switch { 2 => 4, 3 => 3, _ => 2 });
        rivals = [.. Simplex.Splits(degree, strategies)];
        orders = [.. rivals.Select(counts => SpecialFunctions.Multinomial(degree, counts))];
        parts = [.. Enumerable.Range(0, partCount)
            .Select(_ => Enumerable.Range(0, strategies).Select(_ => NormalEquations.Empty(rivals.Length)).ToArray())];
    }

    public int Parts => parts.Length;

    /// <summary>Adds one auction. Each part may be used by one thread.</summary>
    /// <param name="part">Auctions that share a market or draws belong in the same one.</param>
    /// <param name="counts">How many played each strategy.</param>
    /// <param name="totals">What they got in all.</param>
    public void Add(int part, int[] counts, double[] totals)
    {
        foreach (int own in Enumerable.Range(0, counts.Length).Where(strategy => counts[strategy] > 0))
        {
            int[] others = [.. counts];
            others[own]--;
            Add(part, own, others, counts[own], totals[own]);
        }
    }

    /// <summary>Adds the total of some players of one strategy, who each faced these counts of the others.</summary>
    public void Add(int part, int own, int[] others, int players, double total)
    {
        var weights = Vector<double>.Build.Dense(rivals.Length, term => WaysToDraw(rivals[term], others));
        weights /= weights.Sum();
        parts[part][own] += new NormalEquations(weights.OuterProduct(weights) * players, weights * total);
    }

    public GameModel ToModel() =>
        new(parts[0].Length, Fit(leftOut: -1), [.. Enumerable.Range(0, parts.Length).Select(Fit)]);

    private static double WaysToDraw(int[] drawn, int[] from) =>
        from.Zip(drawn, SpecialFunctions.Binomial).Aggregate((ways, more) => ways * more);

    private Payoffs Fit(int leftOut)
    {
        var kept = parts.Where((_, part) => part != leftOut);
        Vector<double>[] coefficients = [.. Enumerable.Range(0, parts[0].Length)
            .Select(strategy => kept.Select(part => part[strategy]).Aggregate((sum, more) => sum + more).Solve())];
        return shares => Array.ConvertAll(coefficients, BasisAt(shares).DotProduct);
    }

    private Vector<double> BasisAt(double[] shares) =>
        Vector<double>.Build.Dense(rivals.Length, term => orders[term] * Simplex.ChanceOf(rivals[term], shares));

    private sealed record NormalEquations(Matrix<double> Squares, Vector<double> Products)
    {
        public static NormalEquations operator +(NormalEquations one, NormalEquations other) =>
            new(one.Squares + other.Squares, one.Products + other.Products);

        public static NormalEquations Empty(int size) =>
            new(Matrix<double>.Build.Dense(size, size), Vector<double>.Build.Dense(size));

        public Vector<double> Solve() => Squares.PseudoInverse() * Products;
    }
}
