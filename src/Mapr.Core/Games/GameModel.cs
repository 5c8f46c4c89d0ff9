using Mapr.Core.Measures;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Mapr.Core.Games;

/// <summary>A game's payoffs, together with how well they are known.</summary>
/// <param name="strategies">How many there are. The first is sincerity.</param>
/// <param name="payoffs">Exact, or the best estimate.</param>
/// <param name="jackknife">The estimates that each leave out one part of the sample; none when exact.</param>
internal sealed class GameModel(int strategies, Payoffs payoffs, IReadOnlyList<Payoffs> jackknife)
{
    private readonly double tValue = jackknife.Count > 1 ? StudentT.InvCDF(0, 1, jackknife.Count - 1, 0.975) : 0;
    private readonly double rounding = 1e-10 * Simplex.Grid(strategies, 15).SelectMany(payoffs.Invoke).Max(Math.Abs);

    public int Strategies => strategies;

    /// <summary>The mean margin of error of the gains over sincerity, across the shares.</summary>
    public double MeanMargin => Simplex.Grid(strategies, 15)
        .Average(shares => Enumerable.Range(1, strategies - 1).Average(other => Gain(other, shares).Margin ?? 0));

    // Growth comes from numerical slopes, which are coarser than payoffs.
    private double NoGrowth => 1e4 * rounding;

    public double Regret(double[] shares) => NashSolver.Regret(payoffs, shares);

    /// <summary>By the best estimate, whatever its error.</summary>
    public bool IsEquilibrium(double[] shares) => Regret(shares) <= 10 * rounding;

    /// <summary>What a strategy brings over another, by default over sincerity.</summary>
    public SampleMean Gain(int strategy, double[] shares, int over = 0) =>
        Estimate(game => game(shares)[strategy] - game(shares)[over]);

    /// <summary>The equilibria of the best estimate, the most stable first.</summary>
    public IEnumerable<double[]> Solve() => NashSolver.Solve(payoffs, strategies, rounding)
        .OrderBy(shares => Math.Min(-NoGrowth, NashSolver.Growth(payoffs, shares)));

    public Stability StabilityOf(double[] shares)
    {
        var growth = Estimate(game => NashSolver.Growth(game, shares));
        return growth.High < -NoGrowth ? Stability.Stable
            : growth.Low > NoGrowth ? Stability.Unstable
            : Stability.Neutral;
    }

    /// <summary>Whether no strategy is clearly better than one that is played.</summary>
    public bool IsPlausible(double[] shares)
    {
        double[] best = payoffs(shares);
        double[][] others = [.. jackknife.Select(game => game(shares))];
        bool IsClearlyBetter(int rival, int played) => best[rival] - best[played]
            > (10 * rounding) + Margin([.. others.Select(each => each[rival] - each[played])]);
        return !Simplex.Support(shares)
            .Any(played => Enumerable.Range(0, strategies).Any(rival => IsClearlyBetter(rival, played)));
    }

    /// <summary>The same model, bent near a corner so that the gains there are those that were measured.</summary>
    public GameModel CorrectedBy(CornerCheck check)
    {
        double[] errors =
            [.. check.Gains.Select((gain, other) => gain.Mean - Gain(other, check.Shares, check.Strategy).Mean)];
        Payoffs Corrected(Payoffs game) => shares =>
            [.. game(shares).Zip(errors, (payoff, error) => payoff + (error * Math.Pow(shares[check.Strategy], 4)))];
        return new(strategies, Corrected(payoffs), [.. jackknife.Select(Corrected)]);
    }

    private SampleMean Estimate(Func<Payoffs, double> figure) =>
        new(jackknife.Count, figure(payoffs), Margin([.. jackknife.Select(figure)]));

    private double Margin(double[] figures) => figures is [] ? 0
        : tValue * Math.Sqrt(figures.Length - 1) * ArrayStatistics.PopulationStandardDeviation(figures);
}
