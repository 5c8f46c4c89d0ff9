using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Nodes;
using Mapr.Core;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Generation;
using Mapr.Core.Markets;
using Mapr.Experiments.Auctions;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Runs;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Strategies;
using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;
using Mapr.Files.Results;

namespace Mapr.Experiments;

/// <summary>
/// Carries out scenarios. Its calls throw <see cref="InvalidInputException"/> for bad input and
/// <see cref="AuctionFailedException"/> when an auction cannot finish. Progress may be reported from any thread.
/// </summary>
public sealed class Simulator
{
    // A trace this short is shown tick by tick, as in the paper, and a longer one in long steps.
    private const int MostRoundsLoggedByTick = 60;

    // Runs come from a peer cell after cell, so each scenario is read about once.
    private volatile RemoteCell? lastCell;

    /// <summary>For scenarios that ask for actors. With none they run directly, to the same outcome.</summary>
    public IAuctionEngine? Actors { get; init; }

    /// <summary>Makes the `custom` strategies and the `mechanisms` that scenarios name.</summary>
    public StrategyLoader Strategies { get; init; } = new();

    /// <summary>Writes the tables of a scenario's `generate` block, from a fresh seed if it has none.</summary>
    /// <returns>The seed.</returns>
    public static ulong Generate(
        Setting block,
        string folder,
        bool overwrite = false,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default)
    {
        using var text = new InvariantText();
        var recipe = RecipeSettings.Read(block);
        ulong seed = block["seed"].Seed ?? Scenario.FreshSeed();
        new SyntheticTables(new MarketGenerator(recipe, seed), recipe, progress, cancellation).Save(folder, overwrite);
        progress.Note($"Wrote a synthetic market of {InWords.Count(recipe.Buyers, "buyer")} and "
            + $"{InWords.Count(recipe.Items, "item")} to {folder}, from seed {seed}.");
        return seed;
    }

    /// <summary>
    /// Builds the population of a scenario whose market is counts or rankings, and writes it as ordinary tables. A
    /// scenario with no seed gets a fresh one.
    /// </summary>
    /// <returns>The seed.</returns>
    public static ulong WritePopulation(
        Scenario scenario,
        string folder,
        bool overwrite = false,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default)
    {
        using var text = new InvariantText();
        ulong seed = scenario.Seed ?? Scenario.FreshSeed();
        var market = new MarketCache(progress, cancellation).For(scenario, seed);
        var origin = market.Origin ?? throw new InvalidInputException(
            "There is no population to build: that needs counts of applicants, or rankings and an assumption such as "
            + "--set assume.premium=15%.");
        new PopulationTables(market, cancellation).Save(folder, overwrite);
        progress.Note($"Wrote {InWords.Count(market.Buyers.Count, "synthetic buyer")} and "
            + $"{InWords.Count(market.Items.Count, "item")} to {folder}, from seed {seed}. "
            + string.Join(' ', OriginWording.Of(origin)));
        return seed;
    }

    /// <summary>Reads or generates the market, and gives the buyers their strategies.</summary>
    /// <param name="scenario">What to set up.</param>
    /// <param name="defaultSeed">For a scenario with no seed; null draws a fresh one.</param>
    /// <param name="progress">Told what is being done, and what was guessed.</param>
    /// <param name="cancellation">Stops the work.</param>
    public AuctionSetup SetUp(
        Scenario scenario,
        ulong? defaultSeed = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default)
    {
        using var text = new InvariantText();
        progress.Show("Reading the market");
        scenario.NoteKeysOfExperiments(progress);
        ulong seed = scenario.Seed ?? defaultSeed ?? Scenario.FreshSeed();
        var context = MeasurerOf(new MarketCache(progress, cancellation), cancellation).ContextOf(scenario, seed);
        if (context.Market.Origin is { } origin)
        {
            progress.Note(OriginWording.NoteOn(origin));
        }

        return new AuctionSetup(scenario, context, progress);
    }

    /// <summary>Runs one auction and checks its outcome.</summary>
    public CheckedOutcome Run(
        AuctionSetup setup,
        RoundLog log = RoundLog.None,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default)
    {
        using var text = new InvariantText();
        var (profile, settings) = (setup.Profile, setup.Settings with { KeepLog = log != RoundLog.None });
        if (log == RoundLog.Ticks && settings.Mechanism.CanGoRoundByRound
            && AuctionCost.RoundsByTick(profile, settings.Seed, cancellation) <= MostRoundsLoggedByTick)
        {
            settings = settings with { RoundByRound = true };
        }

        progress.Show($"Starting {InWords.Count(profile.Market.Buyers.Count, "buyer")}");
        return MeasurerOf(new MarketCache(progress, cancellation), cancellation)
            .Auction(setup.Scenario, profile, settings, progress);
    }

    /// <summary>Checks a result that was saved as JSON: the equilibrium conditions, its sums and its draws.</summary>
    /// <param name="scenario">Its market. Settings that this lacks are taken from the result.</param>
    /// <param name="resultFile">The result.</param>
    /// <param name="required">
    /// Those of `seed`, `order`, `mechanism` and `lottery-order` on which it is a fault to differ from the scenario.
    /// </param>
    /// <param name="progress">Told what is being done, and what was guessed.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Verification Verify(
        Scenario scenario,
        string resultFile,
        IReadOnlyCollection<string>? required = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default)
    {
        using var text = new InvariantText();
        progress.Show("Reading");
        var saved = SavedResult.Read(resultFile);
        var replay = new ReplaySettings(saved, scenario, required ?? []);
        var markets = new MarketCache(progress, cancellation);
        var context = MeasurerOf(markets, cancellation).ContextOf(replay.Scenario, saved.Seed);
        progress.Show("Replaying");
        Verification Under(Scenario played) => new(
            saved, replay, new AuctionSetup(played, context, progress: null), markets.FromFiles(played), cancellation);

        // A result does not say which release wrote it, so one that fails is tried as an earlier release played it.
        var found = Under(replay.Scenario);
        if (found.Faults is [] || FormerStrategies.In(replay.Scenario) is not { } former)
        {
            return found;
        }

        replay.Notes.Add($"It holds only when {FormerStrategies.Note}");
        return Under(former) is { Faults: [] } earlier ? earlier : found;
    }

    /// <summary>
    /// Does the runs that the folder lacks, and writes runs.csv, summary.csv and scenario.json there. An
    /// experiment on counts that says nothing of `assume.premium` is run under three values of it.
    /// </summary>
    public ExperimentResult RunExperiment(
        Experiment experiment,
        string folder,
        ExperimentOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default)
    {
        using var text = new InvariantText();
        var markets = new MarketCache(progress, cancellation);
        experiment = PremiumSweep.AddTo(experiment, markets, progress);
        using var stoppingRuns = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var measurer = MeasurerOf(markets, stoppingRuns.Token);
        return new ExperimentRunner(experiment, markets, measurer, stoppingRuns, progress, cancellation)
            .Run(folder, options ?? new());
    }

    /// <summary>
    /// Does one run for the <see cref="RunDispatch"/> of another process, and gives its result. It reads no market's
    /// files. Several threads may call it at once.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public string Perform(string description, Market? market, CancellationToken cancellation = default)
    {
        using var text = new InvariantText();
        var (index, seed, json) = JsonSerializer.Deserialize<RemoteOrder>(description)!;
        var cell = lastCell = lastCell is { } last && last.Json == json && last.Market == market ? last : new(
            json,
            market,
            new Scenario(new Setting(JsonNode.Parse(json), "the scenario"), CodeParts.None),
            new MarketCache(_ => market
                ?? throw new InvalidInputException("A run came without its market, and a node reads no files.")));
        return MeasurerOf(cell.Markets, cancellation).Measure(new RunOrder(index, seed, cell.Scenario)).ToLine();
    }

    private RunMeasurer MeasurerOf(MarketCache markets, CancellationToken cancellation) =>
        new(markets, Strategies, Actors, cancellation);

    private sealed record RemoteCell(string Json, Market? Market, Scenario Scenario, MarketCache Markets);
}
