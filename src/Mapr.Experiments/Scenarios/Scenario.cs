using System.Text.Json.Nodes;
using Mapr.Core;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Generation;
using Mapr.Core.Launches;
using Mapr.Core.Markets;
using Mapr.Core.Measures;
using Mapr.Core.Mechanisms;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Strategies;
using Mapr.Files;
using Mapr.Files.Output;

namespace Mapr.Experiments.Scenarios;

/// <summary>
/// A market, who follows which strategy, and how to run the auction, with every key read and checked. Make one with
/// <see cref="ScenarioBuilder"/>.
/// </summary>
public sealed class Scenario
{
    internal const int FormatVersion = 1;
    internal const int MostRuns = 1_000_000;
    internal const int DefaultReplications = 30;

    /// <summary>Reads the given keys alone when there are any, and then needs no market.</summary>
    internal Scenario(Setting root, CodeParts parts, IEnumerable<string>? only = null)
    {
        Parts = parts;
        Mechanisms = [.. Mechanism.All, .. parts.Mechanisms];
        if (root["format-version"].Whole(1, int.MaxValue) > FormatVersion)
        {
            throw root["format-version"].Mistake($"is newer than this Mapr, which reads up to {FormatVersion}");
        }

        root.AllowOnly([.. ScenarioKey.All.Select(key => key.Name)]);
        Root = only is null ? ShortKeys.Expand(root) : root;
        foreach (var key in ScenarioKey.All.Where(key => Root[key.Name].Exists && only?.Contains(key.Name) != false))
        {
            key.Read(this, Root[key.Name]);
        }

        if (only is null && MistakeInMarket() is { } mistake)
        {
            throw new InvalidInputException($"{Root.Source}: {mistake}.");
        }
    }

    /// <summary>Null when the scenario leaves the seed open.</summary>
    public ulong? Seed { get; internal set; }

    /// <summary>What its auctions ask to run on.</summary>
    public Engine Engine { get; internal set; }

    internal static string DefaultOrder => new AuctionSettings().Order.Keyword();

    /// <summary>The keys as they were written. Fingerprints hash them, so no default may be added.</summary>
    internal Setting Root { get; }

    internal CodeParts Parts { get; }

    /// <summary>Those that `mechanism` may name: the built-in ones and the user's own.</summary>
    internal List<Mechanism> Mechanisms { get; }

    internal string? MarketPath { get; set; }

    /// <summary>Null when the market comes from files or is generated.</summary>
    internal Market? MarketFromCode => Parts.Market is var (name, market) && name == MarketPath ? market : null;

    /// <summary>The files of the tables that are named one by one, by key.</summary>
    internal Dictionary<string, string> Tables { get; } = [];

    internal ReadOptions ReadOptions { get; set; } = new();

    /// <summary>Null when the market comes from files.</summary>
    internal MarketRecipe? Recipe { get; set; }

    /// <summary>Keeps a generated market the same when the run's seed changes.</summary>
    internal ulong? MarketSeed { get; set; }

    /// <summary>For a market of counts, or of rankings beside an `assume` block.</summary>
    internal Assumptions Assumptions { get; set; } = new();

    /// <summary>Whether its files give only counts or rankings to build on. It is false until they are read.</summary>
    internal bool BuildsPopulation { get; set; }

    /// <summary>Whether each seed gives a market of its own.</summary>
    internal bool MarketVaries => BuildsPopulation || (Recipe is not null && MarketSeed is null);

    internal MarketPolicy Policy { get; set; } = new();

    internal StrategyRules Strategies { get; set; } = StrategyRules.None;

    /// <summary>All but the seed.</summary>
    internal AuctionSettings Settings { get; set; } = new();

    /// <summary>Null when a run is one auction.</summary>
    internal LaunchRules? Launches { get; set; }

    internal Breakdown Breakdown { get; set; } = Breakdown.None;

    /// <summary>Null when no buyer looks for her best lie.</summary>
    internal Probe? Probe { get; set; }

    internal string? Title { get; set; }

    /// <summary>What reports write with amounts of money, such as $ or SGD.</summary>
    internal string? Currency { get; set; }

    internal int Replications { get; set; } = DefaultReplications;

    internal bool HasBaselines { get; set; } = true;

    /// <summary>The name of the market's folder or file, for headings; null for a generated market.</summary>
    internal string? MarketName =>
        (MarketPath ?? Tables.GetValueOrDefault("values") ?? Tables.GetValueOrDefault("items")) is { } path
        ? Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)))
        : null;

    /// <summary>Equal for two scenarios whose files must give the same market.</summary>
    internal string FilesKey => field ??=
        KeysWith(KeyTraits.Path, KeyTraits.Reading).ToJsonString() + string.Join('\n', ReadOptions.Traits);

    /// <summary>Equal for two scenarios that change a market alike.</summary>
    internal string PolicyKey => field ??= KeysWith(KeyTraits.Policy).ToJsonString();

    /// <summary>Equal for two scenarios that have one market under any seed.</summary>
    internal string MarketKey => field ??= $"{FilesKey}{Root["generate"]}{Root[AssumeSettings.Key]}{PolicyKey}";

    /// <summary>A seed for a run that was given none, short enough to type.</summary>
    internal static ulong FreshSeed() => (ulong)Random.Shared.Next(1, 1_000_000_000);

    /// <summary>The settings of one auction, with the class of a user's mechanism loaded.</summary>
    internal AuctionSettings SettingsFor(ulong seed, StrategyLoader loader)
    {
        (Settings.Mechanism as DeclaredMechanism)?.Load(loader);
        return Settings with { Seed = seed };
    }

    internal void NoteKeysOfExperiments(IProgress<ProgressReport>? progress)
    {
        string[] given = [.. ((string[])["sweep", "policies", "launches", "probe"])
            .Where(key => Root[key].Node is JsonObject { Count: > 0 })];
        if (given is not [])
        {
            progress.Note($"Only `mapr experiment` follows the scenario's `{string.Join("` and `", given)}`.");
        }
    }

    /// <summary>Those of the keys with these traits that it has, as they were written.</summary>
    internal JsonObject KeysWith(params KeyTraits[] traits) => new(traits.SelectMany(ScenarioKey.With)
        .Where(key => Root[key].Exists)
        .Select(key => KeyValuePair.Create(key, Root[key].Node?.DeepClone())));

    // The other tables may stand beside a market, to add to its own or replace them.
    private string? MistakeInMarket() => (MarketPath, Tables.ContainsKey("values"), Recipe) switch
    {
        (null, false, null) when Tables.ContainsKey("items") => null,
        (null, false, null) when Tables.Count > 0 => "the table `values` is missing. Give --values, or a market",
        (null, false, null) => "no market is named. Give a folder, a workbook or a scenario with `market` or "
            + "`generate`; or --items and --values",
        _ when MarketFromCode is not null
            && KeysWith(KeyTraits.Path, KeyTraits.Reading).FirstOrDefault(key => key.Key != "market").Key is { } key =>
            $"a market that was made in code has no files to read, so `{key}` cannot be set",
        _ when (Recipe is not null || MarketFromCode is not null) && ReadOptions.HasAssumptions =>
            "the market has values of its own, so `assume` cannot be set",
        (not null, false, null) or (null, true, null) => null,
        (null, _, not null) when Tables.Count == 0 => MistakeBesideRecipe(),
        _ => "the market is named in more than one way. Give only one of a market, its tables, or `generate`",
    };

    private string? MistakeBesideRecipe() => ReadOptions switch
    {
        { Tick: not (null or 1) } or { Round: not (null or 1) } =>
            "a generated market has whole amounts, so `tick` cannot be set, nor `round`. "
                + "Lower `generate.scale` instead",
        { Scale.Count: > 0 } => "a generated market has no words to give values to. Its own key is `generate.scale`",
        _ when KeysWith(KeyTraits.Repeatable).FirstOrDefault() is { Key: { } unused } =>
            $"a generated market has no tables, so `{unused}` cannot be set",
        _ => null,
    };
}
