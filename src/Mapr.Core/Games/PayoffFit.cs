using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Mapr.Core.Games;

/// <summary>
/// Fits each strategy's payoff with a Bernstein polynomial in the shares, by least squares. A coefficient is the payoff
/// against a few rivals with given strategies, so in an auction it weighs as the chance of drawing just those from the
/// others there. With no more rivals than the degree, the form is exact.
/// </summary>
internal sealed class PayoffFit
{
    private readonly int[][] rivals;
    private readonly double[] orders;

    // The normal equations of each strategy, for each part of the sample.
    private readonly (Matrix<double> Squares, Vector<double> Products)[][] parts;

    public PayoffFit(int strategies, int buyers, int partCount)
    {
        int degree = Math.Min(buyers - 1, strategies switch { 2 => 4, 3 => 3, _ => 2 });
        rivals = [.. Simplex.Splits(degree, strategies)];
        orders = [.. rivals.Select(counts => SpecialFunctions.Multinomial(degree, counts))];
        parts = [.. Enumerable.Range(0, partCount).Select(_ => Enumerable.Range(0, strategies)
            .Select(_ => (Matrix<double>.Build.Dense(rivals.Length, rivals.Length),
                Vector<double>.Build.Dense(rivals.Length))).ToArray())];
    }

    /// <summary>Adds one auction. Each part may be used by one thread.</summary>
    /// <param name="part">Auctions that share a market or draws belong in the same one.</param>
    /// <param name="counts">How many played each strategy.</param>
    /// <param name="totals">What they got in all.</param>
    public void Add(int part, int[] counts, double[] totals)
    {
        foreach (var (own, (squares, products)) in parts[part].Index().Where(strategy => counts[strategy.Index] > 0))
        {
            var weights = Vector<double>.Build.Dense(rivals.Length, term => rivals[term].Index().Aggregate(
                1.0, (ways, drawn) => ways * SpecialFunctions.Binomial(
                    counts[drawn.Index] - (drawn.Index == own ? 1 : 0), drawn.Item)));
            weights /= weights.Sum();
            squares.Add(weights.OuterProduct(weights) * counts[own], squares);
            products.Add(weights * totals[own], products);
        }
    }

    public GameModel ToModel() => new(parts[0].Length, Fit(leftOut: -1),
        [.. Enumerable.Range(0, parts.Length).Select(Fit)]);

    private Payoffs Fit(int leftOut)
    {
        Vector<double>[] coefficients = [.. parts.Where((_, part) => part != leftOut)
            .Aggregate((sum, part) =>
                [.. sum.Zip(part, (one, other) => (one.Squares + other.Squares, one.Products + other.Products))])
            .Select(sum => sum.Squares.PseudoInverse() * sum.Products)];
        return shares => Vector<double>.Build.Dense(
            rivals.Length, term => orders[term] * Simplex.ChanceOf(rivals[term], shares)) is var basis
            ? Array.ConvertAll(coefficients, basis.DotProduct)
            : [];
    }
}
