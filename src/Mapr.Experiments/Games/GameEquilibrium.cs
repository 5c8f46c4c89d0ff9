using Mapr.Core.Games;
using Mapr.Core.Measures;

namespace Mapr.Experiments.Games;

/// <summary>Shares of strategies at which nobody gains by switching. Amounts are in the market's units.</summary>
public sealed class GameEquilibrium
{
    internal GameEquilibrium(double[] shares, Stability stability, (double, double)[] ranges, Play play) =>
        (Shares, Stability, Ranges, Play) = (shares, stability, ranges, play);

    /// <summary>In the order of <see cref="GameResult.Strategies"/>.</summary>
    public IReadOnlyList<double> Shares { get; }

    /// <summary>How far each share can move before anyone clearly gains by switching.</summary>
    public IReadOnlyList<(double Least, double Most)> Ranges { get; }

    /// <summary>Whether the shares come back after a few buyers stray.</summary>
    public Stability Stability { get; }

    /// <summary>The most that a buyer would gain by switching: exact, or measured on fresh seeds.</summary>
    public double Regret => Play.Regret;

    /// <summary>Its 95% interval.</summary>
    public (double Low, double High) RegretInterval => Play.RegretInterval;

    /// <summary>Welfare, revenue, buyer surplus and the shares served, by the names that experiments use.</summary>
    public IReadOnlyDictionary<string, SampleMean> Measures => Play.Levels;

    /// <summary>The same, less what they are when all are sincere.</summary>
    public IReadOnlyDictionary<string, SampleMean> Changes => Play.Changes;

    internal Play Play { get; }
}
