using Mapr.Core.Measures;

namespace Mapr.Core.Games;

/// <summary>
/// A direct test of a corner, where everyone plays one strategy: what a buyer gains by switching, in paired auctions.
/// </summary>
/// <param name="Strategy">The one that everyone plays.</param>
/// <param name="Gains">For each strategy, the gain from switching to it.</param>
internal sealed record CornerCheck(int Strategy, SampleMean[] Gains)
{
    public double[] Shares => Simplex.Corner(Gains.Length, Strategy);

    /// <summary>Whether every switch clearly loses.</summary>
    public bool IsStrict => Switches.All(gain => gain.High < 0);

    /// <summary>Whether some switch changed nothing on any seed.</summary>
    public bool HasTie => Switches.Any(gain => gain is { Mean: 0, Margin: 0 });

    private IEnumerable<SampleMean> Switches => Gains.Where((_, strategy) => strategy != Strategy);

    /// <summary>Whether a switch clearly gains, or seems to both here and in a fit to other auctions.</summary>
    public bool IsRefuted(GameModel fit) =>
        Switches.Any(gain => gain.Low > 0 || (gain.Mean > 0 && !fit.IsEquilibrium(Shares)));

    /// <summary>Whether it clearly shows the fit to be wrong about this corner.</summary>
    public bool Contradicts(GameModel fit) => fit.IsEquilibrium(Shares) ? IsRefuted(fit) : IsStrict;
}
