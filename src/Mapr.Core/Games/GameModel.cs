using Mapr.Core.Measures;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Mapr.Core.Games;

/// <summary>
/// A game's payoffs together with how well they are known, and the equilibria that can be told apart.
/// </summary>
/// <param name="strategies">How many there are. The first is sincerity.</param>
/// <param name="payoffs">Exact, or the best estimate.</param>
/// <param name="jackknife">The estimates that each leave out one part of the sample; none when exact.</param>
internal sealed class GameModel(int strategies, Payoffs payoffs, IReadOnlyList<Payoffs> jackknife)
{
    private const int MostGridPoints = 250;
    private const int StepsBetween = 12;

    private readonly double reach = jackknife.Count > 1 ? StudentT.InvCDF(0, 1, jackknife.Count - 1, 0.975) : 0;
    private readonly double rounding = 1e-10 * Simplex.Grid(strategies, 15).SelectMany(payoffs.Invoke).Max(Math.Abs);

    // Growth comes from numerical slopes, which are coarser than payoffs.
    private double NoGrowth => 1e4 * rounding;

    public double Regret(double[] shares) => NashSolver.Regret(payoffs, shares);

    /// <summary>What a strategy brings over sincerity.</summary>
    public SampleMean Gain(int strategy, double[] shares) =>
        Estimate(game => game(shares)[strategy] - game(shares)[0]);

    /// <summary>
    /// One for each stretch of shares along which nobody clearly gains by switching, since noise cuts a flat stretch
    /// into many crossings. Each comes with the least and the most of each share in its stretch.
    /// </summary>
    /// <param name="sincerityIsBest">Whether the mechanism is known to make it so, whatever the noise says.</param>
    public IEnumerable<(double[] Shares, Stability Stability, (double Least, double Most)[] Ranges)> Equilibria(
        bool sincerityIsBest)
    {
        // A stretch goes by its most stable root. A corner where the fit shows a gain, but no clear one, may be one
        // too.
        var candidates = NashSolver.Solve(payoffs, strategies, rounding)
            .OrderBy(shares => Math.Min(-NoGrowth, NashSolver.Growth(payoffs, shares)))
            .Concat(Simplex.Grid(strategies, 1).Where(IsPlausible));
        List<List<double[]>> stretches = sincerityIsBest ? [[Simplex.Corner(strategies, 0)]] : [];
        foreach (double[] root in candidates)
        {
            if (stretches.Find(stretch => stretch.Exists(other => AreJoined(other, root))) is { } joined)
            {
                joined.Add(root);
            }
            else
            {
                stretches.Add([root]);
            }
        }

        double[][] plausible = Array.FindAll(Simplex.Grid(strategies, MostGridPoints), IsPlausible);
        return
            from stretch in stretches
            let shares = stretch[0]
            let alike = stretch.Concat(plausible.Where(other => AreJoined(shares, other))).ToList()
            orderby shares[0] descending
            select (shares, StabilityOf(shares), Enumerable.Range(0, strategies)
                .Select(part => (alike.Min(other => other[part]), alike.Max(other => other[part]))).ToArray());
    }

    private Stability StabilityOf(double[] shares)
    {
        var growth = Estimate(game => NashSolver.Growth(game, shares));
        return growth.High < -NoGrowth ? Stability.Stable
            : growth.Low > NoGrowth ? Stability.Unstable
            : Stability.Neutral;
    }

    private bool AreJoined(double[] from, double[] to) => Enumerable.Range(1, StepsBetween - 1)
        .All(step => IsPlausible(Simplex.Between(from, to, (double)step / StepsBetween)));

    /// <summary>Whether no strategy is clearly better than one that is played.</summary>
    private bool IsPlausible(double[] shares)
    {
        double[] best = payoffs(shares);
        double[][] others = [.. jackknife.Select(game => game(shares))];
        bool IsClearlyBetter(int rival, int played) => best[rival] - best[played]
            > (10 * rounding) + Margin([.. others.Select(each => each[rival] - each[played])]);
        return !Simplex.Support(shares)
            .Any(played => Enumerable.Range(0, strategies).Any(rival => IsClearlyBetter(rival, played)));
    }

    private SampleMean Estimate(Func<Payoffs, double> figure) =>
        new(jackknife.Count, figure(payoffs), Margin([.. jackknife.Select(figure)]));

    private double Margin(double[] figures) => figures is [] ? 0
        : reach * Math.Sqrt(figures.Length - 1) * ArrayStatistics.PopulationStandardDeviation(figures);
}
