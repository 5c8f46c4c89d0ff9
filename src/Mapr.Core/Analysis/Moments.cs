using System.Numerics;
using Fractions;
using MathNet.Numerics.Distributions;

namespace Mapr.Core.Analysis;

/// <summary>
/// Exact sums over a sample, so that the order in which runs finish cannot change a result. Zeros need not be added.
/// </summary>
internal struct Moments
{
    private static readonly double Z = Normal.InvCDF(0, 1, 0.975);

    private BigInteger sum;
    private BigInteger sumOfSquares;

    /// <summary>Of so many ones among zeros.</summary>
    public static Moments OfHits(BigInteger hits) => new() { sum = hits, sumOfSquares = hits };

    /// <summary>The mean and interval of samples that need not be whole numbers.</summary>
    public static Estimate EstimateOf(double[] samples, double least, double most)
    {
        double mean = samples.Average();
        return WithInterval(
            Fraction.FromDouble(mean), samples.Sum(sample => Math.Pow(sample - mean, 2)), samples.Length, least, most);
    }

    public void Add(BigInteger value)
    {
        sum += value;
        sumOfSquares += value * value;
    }

    /// <summary>The mean of so many runs, with its interval, for a quantity that lies in the given range.</summary>
    public readonly Estimate ToEstimate(int runs, double least, double most) => WithInterval(
        new Fraction(sum, runs), new Fraction((sumOfSquares * runs) - (sum * sum), runs).ToDouble(), runs, least, most);

    /// <summary>
    /// Agresti and Coull's interval, carried over from chances to any bounded quantity: about two imaginary runs are
    /// added at each end of its range. A plain interval would claim certainty about a prize that happened not to be won
    /// in the sample.
    /// </summary>
    private static Estimate WithInterval(
        Fraction exactMean, double squaredDeviations, int runs, double least, double most)
    {
        double mean = exactMean.ToDouble(), added = Z * Z / 2, count = runs + (2 * added);
        double shift = added * (least - mean + (most - mean)) / count;
        double squares = squaredDeviations + (added * (Math.Pow(least - mean, 2) + Math.Pow(most - mean, 2)));
        double margin = Z * Math.Sqrt(Math.Max(0, (squares / count) - (shift * shift)) / count);
        return new Estimate(
            exactMean,
            (
                Math.Min(mean, Math.Max(least, mean + shift - margin)),
                Math.Max(mean, Math.Min(most, mean + shift + margin))));
    }
}
