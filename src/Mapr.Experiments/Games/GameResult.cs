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
        GameEquilibrium[] found = [..
            from candidate in Model.Equilibria(game.Scenario.Settings.Mechanism.IsStrategyProof)
            let play = played.At(candidate.Shares)
            select new GameEquilibrium(
                candidate.Shares, play.IsStrict ? Stability.Stable : candidate.Stability, candidate.Ranges, play)];

        // A corner that the fit left in doubt falls if fresh seeds too show a gain from leaving it.
        bool IsRefuted(GameEquilibrium corner) => corner.Shares.Contains(1)
            && (corner.RegretInterval.Low > 0 || (corner.Regret > 0 && Model.Regret([.. corner.Shares]) > 0));
        Equilibria = found.All(IsRefuted) ? found : Array.FindAll(found, kept => !IsRefuted(kept));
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

    internal Game Game { get; }

    /// <summary>One of those played.</summary>
    internal Market Market { get; }

    internal GameModel Model { get; }
}
