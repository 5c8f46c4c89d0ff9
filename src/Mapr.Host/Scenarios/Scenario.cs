using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Generation;
using Mapr.Core.Markets;
using Mapr.Files;
using Mapr.Host.Experiments;
using Mapr.Host.Running;

namespace Mapr.Host.Scenarios;

/// <summary>
/// A market, who follows which strategy, and how to run the auction. Every key is checked when it is read.
/// </summary>
internal sealed class Scenario
{
    public const int FormatVersion = 1;

    private static readonly string[] Keys =
    [
        "format-version", "market", "items", "values", "buyers", "generate", "tick", "decimal", "delimiter", "encoding",
        "layout", "band-scale", "strategies", "order", "seed", "engine", "round-by-round", "max-rounds",
        "share", "population", "title", "replications", "sweep", "baselines", "mapr-version",
    ];

    private readonly ReadOptions reading;
    private readonly AuctionSettings settings;
    private readonly decimal bandScale;

    public Scenario(Setting root)
    {
        if (root["format-version"].Whole(1, int.MaxValue) > FormatVersion)
        {
            throw root["format-version"].Mistake($"is newer than this Mapr, which reads up to {FormatVersion}");
        }

        root.AllowOnly(Keys);
        Root = root = ShortKeys.Expand(root);
        Seed = root["seed"].Seed;
        Engine = root["engine"].Choice<Engine>() ?? Engine.Actors;
        Recipe = root["generate"].Exists ? RecipeSettings.Read(root["generate"]) : null;
        Strategies = new StrategyRules(root["strategies"]);
        bandScale = root["band-scale"].Number ?? 1;
        if (bandScale is < 0 or > 1_000_000)
        {
            throw root["band-scale"].Mistake("must be from 0 to 1,000,000");
        }

        settings = new AuctionSettings
        {
            Order = root["order"].Choice<AuctionOrder>() ?? AuctionOrder.PricesFirst,
            RoundByRound = root["round-by-round"].Flag ?? false,
            MaxRounds = root["max-rounds"].Whole(1, int.MaxValue) ?? AuctionSettings.DefaultMaxRounds,
        };
        reading = new ReadOptions
        {
            Tick = root["tick"].Number is { } size ? new Tick(size).Size : null,
            DecimalMark = root["decimal"].OneOf("point", "comma") switch
            {
                "point" => '.',
                "comma" => ',',
                _ => null,
            },
            Delimiter = root["delimiter"].OneOf("comma", "semicolon", "tab") switch
            {
                "comma" => ',',
                "semicolon" => ';',
                "tab" => '\t',
                _ => null,
            },
            Encoding = root["encoding"].Text,
            Layout = root["layout"].Choice<TableLayout>(),
        };
        RequireOneMarket();
    }

    public Setting Root { get; }

    public ulong? Seed { get; }

    public Engine Engine { get; }

    /// <summary>Null when the market comes from files.</summary>
    public MarketRecipe? Recipe { get; }

    public StrategyRules Strategies { get; }

    /// <summary>Equal for two scenarios whose <see cref="ReadFiles"/> must give the same market.</summary>
    public string FilesKey => string.Join('\n', Root["market"].Text, Root["items"].Text, Root["values"].Text,
        Root["buyers"].Text, reading);

    /// <summary>A seed for a run that was given none, short enough to type.</summary>
    public static ulong FreshSeed() => (ulong)Random.Shared.Next(1, 1_000_000_000);

    public AuctionSettings SettingsFor(ulong seed) => settings with { Seed = seed };

    /// <summary>The market as its files give it, before `band-scale`.</summary>
    public Market ReadFiles() => Root["market"].Text is { } path
        ? MarketReader.Read(path, reading)
        : MarketReader.ReadTables(new() { Items = Root["items"].Text, Values = Root["values"].Text!, Buyers = Root["buyers"].Text }, reading);

    /// <summary>Reads the market, or generates it from its own seed or else the run's.</summary>
    /// <param name="seed">The run's seed.</param>
    /// <param name="readFiles">Stands in for <see cref="ReadFiles"/> where the market is already at hand.</param>
    public Market LoadMarket(ulong seed, Func<Scenario, Market>? readFiles = null)
    {
        var market = Recipe is not null
            ? new MarketGenerator(Recipe, Root["generate"]["seed"].Seed ?? seed).MakeMarket()
            : readFiles?.Invoke(this) ?? ReadFiles();
        return bandScale == 1
            ? market
            : market.WithItems(item =>
                item with
                {
                    Cap = item.Cap is { } cap
                        ? (long)Math.Min(item.Floor + decimal.Floor((cap - item.Floor) * bandScale), Limits.Ticks)
                        : null,
                });
    }

    private void RequireOneMarket()
    {
        bool hasTables = Root["items"].Exists || Root["values"].Exists || Root["buyers"].Exists;
        int sources = new[] { Root["market"].Exists, hasTables, Recipe is not null }.Count(given => given);
        string? mistake =
            sources == 0
                ? "no market is named. Give a folder, a workbook or a scenario with `market` or `generate`; or "
                    + "--items and --values"
            : sources > 1
                ? "the market is named in more than one way. Give only one of a market, its tables, or `generate`"
            : hasTables && !(Root["items"].Exists && Root["values"].Exists)
                ? "the tables `items` and `values` must both be given"
            : Recipe is not null && reading.Tick is not (null or 1)
                ? "a generated market has whole amounts, so `tick` cannot be set. Lower `generate.scale` instead"
            : null;
        if (mistake is not null)
        {
            throw new InvalidInputException($"{Root.Source}: {mistake}.");
        }
    }
}
