using Mapr.Core;
using Mapr.Core.Games;
using Mapr.Core.Markets;

namespace Mapr.Experiments.Games;

/// <summary>Where a <see cref="Game"/> settles.</summary>
public sealed class GameResult
{
    internal GameResult(Game game, Market market, IMarketGame played, ulong seed)
    {
        (Game, Market, Model, Seed) = (game, market, played.Model, seed);
        Runs = (played as SampledGame)?.Runs;
        FreshRuns = (played as SampledGame)?.FreshRuns;
        SwitchSeeds = (played as SampledGame)?.SwitchSeeds;
        Equilibria = [.. FoundEquilibrium.AllIn(Model, played.Corners).Select(found =>
            new GameEquilibrium(found.Shares, found.Stability, found.Ranges, played.At(found.Shares)))];
        AllSincere = Equilibria is [var first, ..]
            ? first.Measures.ToDictionary(level => level.Key, level => level.Value.Mean - first.Changes[level.Key].Mean)
            : throw new AuctionFailedException("No equilibrium was found. Try more `--runs`, or a shorter menu.");
    }

    /// <summary>The names on the menu, with `sincere` first.</summary>
    public IReadOnlyList<string> Strategies => Game.Names;

    /// <summary>The most sincere first.</summary>
    public IReadOnlyList<GameEquilibrium> Equilibria { get; }

    /// <summary>The mean of each measure when all are sincere.</summary>
    public IReadOnlyDictionary<string, double> AllSincere { get; }

    /// <summary>The number of auctions that the payoffs were fitted to; null when they are exact.</summary>
    public int? Runs { get; }

    /// <summary>The seed of all sampling.</summary>
    public ulong Seed { get; }

    internal int? FreshRuns { get; }

    internal int? SwitchSeeds { get; }

    internal Game Game { get; }

    /// <summary>One of those played.</summary>
    internal Market Market { get; }

    internal GameModel Model { get; }
}
