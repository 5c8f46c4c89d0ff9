using Mapr.Core;
using Mapr.Core.Analysis;
using Mapr.Core.Games;
using Mapr.Core.Strategies;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Strategies;

namespace Mapr.Experiments.Games;

/// <summary>
/// Each buyer of a scenario's market picks from a menu of strategies, independently and by common shares, before she
/// learns which buyer she is.
/// </summary>
public sealed class Game
{
    private const int LongestMenu = 6;
    private const ulong DefaultSeed = 1;

    // With the checks that follow the fit, strategies are prepared about once for every five auctions.
    private const int AuctionsPerPreparation = 5;
    private const int FewestRuns = 640;
    private const int MostRuns = 48_000;

    private readonly string? note;

    /// <param name="scenario">The market and the auction's settings.</param>
    /// <param name="plays">
    /// The menu beside `sincere`, each as KIND[:KEY=VALUE,...]. With none, the scenario's strategies.
    /// </param>
    /// <exception cref="InvalidInputException">The menu is empty, too long or has a mistake.</exception>
    public Game(Scenario scenario, params IReadOnlyList<string> plays)
    {
        using var text = new InvariantText();
        Scenario = scenario;
        var all = plays is [] ? scenario.Strategies.Rules : [.. plays.Select(Read)];
        Rules = [.. all.Where(rule => rule.Kind.Name != Strategy.Sincere.Name)
            .DistinctBy(rule => (rule.Label, rule.Plan.Description))];
        bool HasNamesake(StrategyRule rule) => Rules.Count(other => other.Label == rule.Label) > 1;
        var typed = all.Zip(plays).ToDictionary();
        Names =
        [
            Strategy.Sincere.Name,
            .. Rules.Select(rule => HasNamesake(rule) ? typed.GetValueOrDefault(rule, rule.Label) : rule.Label),
        ];
        string? mistake = Rules is [] ? "Name a strategy to set against `sincere`, as in `--play inflate`."
            : Names.Count > LongestMenu ? $"A menu may have {LongestMenu} strategies, `sincere` among them."
            : Names.Distinct().Count() < Names.Count ? "Two strategies on the menu have one name. Give each a `name`."
            : Rules.FirstOrDefault(rule => rule.Kind.Name is BestResponses.Name or Imitation.Name) is { } reactive
                ? $"`{reactive.Kind.Name}` depends on what the others pick, so it cannot be on a menu. Try `informed`."
            : null;
        if (mistake is not null)
        {
            throw new InvalidInputException(mistake);
        }

        note = scenario.Strategies.Rules is [] ? null
            : plays is [] ? "The menu is the scenario's strategies, whoever it gives them to."
            : "--play replaces the scenario's strategies.";
    }

    /// <summary>Makes the `custom` strategies on the menu.</summary>
    public StrategyLoader Strategies { get; init; } = new();

    /// <summary>
    /// Sample about this many auctions. By default it is exact if it can be, or goes by the market's size.
    /// </summary>
    public int? Runs { get; init; }

    internal Scenario Scenario { get; }

    internal IReadOnlyList<StrategyRule> Rules { get; }

    internal IReadOnlyList<string> Names { get; }

    /// <summary>Whether each auction has a market of its own.</summary>
    internal bool VariesMarket => Scenario.MarketVaries;

    /// <summary>Finds the equilibria, on all cores and with no actors.</summary>
    public GameResult Solve(IProgress<ProgressReport>? progress = null, CancellationToken cancellation = default)
    {
        using var text = new InvariantText();
        Scenario.NoteKeysOfExperiments(progress);
        if (note is not null)
        {
            progress.Note(note);
        }

        progress.Show("Reading the market");
        var markets = new MarketCache(progress, cancellation);
        var settings = Scenario.SettingsFor(Scenario.Seed ?? DefaultSeed, Strategies);
        var market = markets.For(Scenario, settings.Seed);
        if (market.Buyers.Count == 0)
        {
            throw new InvalidInputException("A game needs buyers, and this market has none.");
        }

        Menu MenuOf(ulong seed)
        {
            var played = VariesMarket ? markets.For(Scenario, seed) : market;
            var context = new StrategyContext(played, settings with { Seed = seed }, Strategies, cancellation);
            return new(played, Rules.Select(rule => rule.Plan.Create(context)));
        }

        var menu = MenuOf(settings.Seed);
        long cost = 1;
        for (int pick = 1; pick < menu.Count; pick++)
        {
            var everyone = menu.ProfileOf([.. Enumerable.Repeat(pick, menu.Buyers)]);
            RoundsForecast.RefuseIfTooLong(everyone, settings, progress, cancellation);
            cost = Math.Max(cost, AuctionCost.Of(everyone, settings));
        }

        bool varies = VariesMarket || Rules.Any(rule => rule.Plan.DependsOnSeed);
        int runs = Runs ?? DefaultRuns(cost, varies);
        IMarketGame? game = varies || Runs is not null ? null : ExactGame.Of(menu, settings, progress, cancellation);
        game ??= new SampledGame(varies ? MenuOf : _ => menu, settings, runs, progress, cancellation);
        return new GameResult(this, market, game, settings.Seed);
    }

    /// <param name="cost">That of one auction.</param>
    /// <param name="varies">Whether the strategies must be prepared again for each seed.</param>
    internal int DefaultRuns(long cost, bool varies)
    {
        long preparing = varies ? cost * Rules.Sum(rule => rule.Plan.AuctionsToPrepare) / AuctionsPerPreparation : 0;
        return (int)Math.Clamp(WorkBudget.Auctions(cost + preparing), FewestRuns, MostRuns);
    }

    private StrategyRule Read(string play)
    {
        var entry = new Setting(StrategyFlag.ParseKind(play, $"--play '{play}'"), Setting.CommandLine, "--play");
        StrategyKind.Of(entry, Scenario.Parts.Strategies, "name");
        entry.Node!["share"] = "0";
        return new StrategyRule(entry, Scenario.Parts.Strategies);
    }
}
