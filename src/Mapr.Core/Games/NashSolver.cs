using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Mapr.Core.Games;

/// <summary>
/// Finds the symmetric Nash equilibria of a small game. For each set of strategies that might be played, Newton's
/// method seeks, from many starts, the shares at which they do equally well; those stand at which no other does better.
/// </summary>
internal static class NashSolver
{
    private const int MostStarts = 60;
    private const int MostSteps = 60;
    private const double Nudge = 1e-5;
    private const double SameShare = 1e-4;

    /// <summary>Those with the fewest strategies first. Of a continuum it gives some points.</summary>
    /// <param name="payoffs">The game.</param>
    /// <param name="strategies">How many there are.</param>
    /// <param name="tolerance">A difference of payoffs that is only rounding.</param>
    public static List<double[]> Solve(Payoffs payoffs, int strategies, double tolerance)
    {
        List<double[]> found = [];
        var supports = Enumerable.Range(1, (1 << strategies) - 1).OrderBy(int.PopCount)
            .Select(set => Enumerable.Range(0, strategies).Where(strategy => ((set >> strategy) & 1) == 1).ToArray());
        foreach (int[] support in supports)
        {
            foreach (double[] start in Simplex.Grid(support.Length, MostStarts))
            {
                double[] shares = new double[strategies];
                foreach (var (strategy, share) in support.Zip(start))
                {
                    shares[strategy] = (0.99 * share) + (0.01 / support.Length);
                }

                if (Equalise(payoffs, shares, support, tolerance)
                    && Regret(payoffs, shares) <= 10 * tolerance
                    && !found.Exists(other => Distance.Chebyshev(other, shares) < SameShare))
                {
                    found.Add(shares);
                }
            }
        }

        return found;
    }

    /// <summary>The most that a buyer would gain by switching to one strategy.</summary>
    public static double Regret(Payoffs payoffs, double[] shares) => Math.Max(0, Advantages(payoffs, shares).Max());

    /// <summary>
    /// How fast the worst small departure from an equilibrium grows, when strategies spread in proportion to their
    /// advantage (the replicator dynamic). Below 0 it is stable.
    /// </summary>
    public static double Growth(Payoffs payoffs, double[] shares)
    {
        int[] support = Simplex.Support(shares);
        double[] Motion(double[] at)
        {
            double[] advantages = Advantages(payoffs, at);
            return [.. support[1..].Select(strategy => at[strategy] * advantages[strategy])];
        }

        var invading = Advantages(payoffs, shares).Where((_, strategy) => shares[strategy] == 0);
        var within = support is [_] ? [] : Slopes(Motion, shares, support).Evd().EigenValues.Select(rate => rate.Real);
        return invading.Concat(within).Max();
    }

    /// <summary>Each strategy's payoff above the mean.</summary>
    private static double[] Advantages(Payoffs payoffs, double[] shares)
    {
        double[] each = payoffs(shares);
        double mean = each.Zip(shares, (payoff, share) => payoff * share).Sum();
        return [.. each.Select(payoff => payoff - mean)];
    }

    /// <summary>
    /// Moves the shares to where the support's strategies do equally well; false if it finds no such place.
    /// </summary>
    private static bool Equalise(Payoffs payoffs, double[] shares, int[] support, double tolerance)
    {
        double[] Gaps(double[] at)
        {
            double[] each = payoffs(at);
            return [.. support[1..].Select(other => each[other] - each[support[0]])];
        }

        for (int step = 0; step < MostSteps; step++)
        {
            double[] gaps = Gaps(shares);
            if (gaps.All(gap => Math.Abs(gap) <= tolerance))
            {
                return support.All(strategy => shares[strategy] > SameShare);
            }

            var move = Slopes(Gaps, shares, support).PseudoInverse() * Vector<double>.Build.Dense(gaps);
            move /= Math.Max(1, 4 * move.AbsoluteMaximum());
            shares[support[0]] += move.Sum();
            foreach (var (index, strategy) in support[1..].Index())
            {
                shares[strategy] -= move[index];
            }

            if (!shares.All(share => share > -0.25))
            {
                break;
            }
        }

        return false;
    }

    /// <summary>The Jacobian, as share moves from the support's first strategy to each other one.</summary>
    private static Matrix<double> Slopes(Func<double[], double[]> function, double[] shares, int[] support)
    {
        double[] Moved(int to, double by)
        {
            double[] moved = [.. shares];
            (moved[support[0]], moved[to]) = (moved[support[0]] - by, moved[to] + by);
            return function(moved);
        }

        return Matrix<double>.Build.DenseOfColumns(support[1..].Select(strategy =>
            Moved(strategy, Nudge).Zip(Moved(strategy, -Nudge), (above, below) => (above - below) / (2 * Nudge))));
    }
}
