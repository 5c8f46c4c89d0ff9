using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Experiments.Hocon;
using Mapr.Files;
using Mapr.Files.Output;
using static Mapr.Experiments.Scenarios.KeyTraits;

namespace Mapr.Experiments.Scenarios;

/// <summary>
/// A key of a scenario. <see cref="All"/> is the one list of them: reading, suggestions, sweeps, fingerprints, saved
/// results and the command's flags all follow it. A key that is absent leaves the scenario's default as it is.
/// </summary>
public sealed class ScenarioKey
{
    private const decimal LargestScale = 1_000_000;

    private ScenarioKey(string name, Action<Scenario, Setting> read, KeyTraits traits = None) =>
        (Name, Read, Traits) = (name, read, traits);

    /// <summary>Every key, in the order that help lists their flags.</summary>
    public static IReadOnlyList<ScenarioKey> All { get; } =
    [
        new("format-version", (_, key) => key.Whole(1, Scenario.FormatVersion), NotSwept),
        new("mapr-version", (_, _) => { }, OfExperiment),

        new("mechanisms", (to, key) => DeclaredMechanism.AddAll(key, to.Mechanisms)),
        new("mechanism", ChooseMechanism, SavedWithResult)
        {
            Flag = (string.Join('|', Mechanism.All),
                $"How prices are set and who is served, or one of a scenario's own. [default: {Mechanism.Mapr}]"),
        },
        new(
            "lottery-order",
            (to, key) => to.Settings = to.Settings with { LotteryOrder = key.Choice<LotteryOrder>()!.Value },
            SavedWithResult)
        {
            Flag = (Choices<LotteryOrder>(), "The order in which MAPR calls lotteries. [default: listed]"),
        },
        new("order", (to, key) => to.Settings = to.Settings with { Order = key.Choice<AuctionOrder>()!.Value })
        {
            Flag =
                (Choices<AuctionOrder>(), $"Which over-demanded set is acted on. [default: {Scenario.DefaultOrder}]"),
        },
        new("seed", (to, key) => to.Seed = key.Seed, OfExperiment)
        {
            Flag = ("N", "Fixes the lotteries, shares and noise."),
        },
        new("strategies", (to, key) => to.Strategies = new(key, to.Parts.Strategies), SavedWithResult),
        new("round-by-round", (to, key) => to.Settings = to.Settings with { RoundByRound = key.Flag!.Value })
        {
            Flag = (null, "Go one tick a round even where long steps are possible."),
        },
        new("literal", (to, key) => to.Settings = to.Settings with { Literal = key.Flag!.Value })
        {
            Flag = (null, "Follow the paper's protocol with no short cuts: ask every buyer in every round."),
        },
        new("max-rounds", (to, key) => to.Settings = to.Settings with { MaxRounds = Count(key) }, SavedWithResult)
        {
            Flag = ("N", $"The limit when going round by round. [default: {AuctionSettings.DefaultMaxRounds}]"),
        },
        new("engine", (to, key) => to.Engine = key.Choice<Engine>()!.Value, NotInFingerprint)
        {
            Flag = (Choices<Engine>(), "Both give the same outcome; direct is faster. [default: actors]"),
        },

        new("market", (to, key) => to.MarketPath = key.Text, KeyTraits.Path),
        new("generate", (to, key) => (to.Recipe, to.MarketSeed) = (RecipeSettings.Read(key), key["seed"].Seed)),
        Table("items", "The items table, with --values or in place of the market's."),
        Table("values", "The table of values or rankings, in place of a market."),
        Table("buyers", "The table of buyers' groups, chances and priorities."),
        Table("priorities", "The table of buyers' priorities for single items."),
        Table("reserves", "The table of units kept for groups."),
        Option("tick", (options, key) => options with { Tick = new Tick(key.Number!.Value).Size },
            ("AMOUNT", "The smallest step of a price. [default: the finest decimal place in use]"), SavedWithResult),
        Option("round", (options, key) => options with { Round = Step(key) },
            ("AMOUNT", "Rounds every amount to the nearest multiple, which becomes the tick."), SavedWithResult),
        Option("decimal", (options, key) => options with { DecimalMark = Mark(key, "point", "comma") },
            ("point|comma", "The decimal mark, where the files leave it open.")),
        Option("delimiter", (options, key) => options with { Delimiter = Mark(key, "comma", "semicolon", "tab") },
            ("comma|semicolon|tab", "What separates cells, where the files leave it open.")),
        Option("layout", (options, key) => options with { Layout = key.Choice<TableLayout>() },
            (Choices<TableLayout>(), "The shape of the values table, where the file leaves it open."), SavedWithResult),
        Option("encoding", (options, key) => options with { Encoding = key.Text },
            ("NAME", "The encoding of files with no byte-order mark.")),
        Option("scale", (options, key) => options with { Scale = ScaleSettings.Read(key) },
            ("WORD=VALUE,...", "Values for words or categories, as in yes=2,maybe=1,no= where no is a blank."),
            SavedWithResult),
        Option("priority-order", (options, key) => options with { PriorityOrder = key.Choice<PriorityOrder>() },
            (Choices<PriorityOrder>(), "Which priority is served first. [default: lowest-first]"), SavedWithResult),
        Repeated(ColumnRoles.Key, (options, key) => options with { Columns = ColumnRoles.In(key) },
            ("ROLE=HEADING", "Says which column is the floor, the buyer and so on.")),
        Repeated("ignore-column", (options, key) => options with { IgnoreColumns = Texts(key) },
            ("HEADING", "Leaves a column out.")),
        Repeated("skip-row", (options, key) => options with { SkipRows = Texts(key) },
            ("NAME", "Leaves a row out, such as a total.")),
        Repeated("keep-row", (options, key) => options with { KeepRows = Texts(key) },
            ("NAME", "Reads a row that looks like a total or a footnote.")),

        new(AssumeSettings.Key, AssumeSettings.Read, SavedWithResult),

        new("floor-scale", (to, key) => to.Policy = to.Policy with { FloorScale = Scale(key) }, Policy),
        new("band-scale", (to, key) => to.Policy = to.Policy with { BandScale = Scale(key) }, Policy),
        new("cap-scale", (to, key) => to.Policy = to.Policy with { CapScale = Scale(key) }, Policy),
        new("caps", (to, key) => to.Policy = to.Policy with { HasCaps = key.Flag!.Value }, Policy),
        new("groups", GroupRule.ReadAll, Policy),
        new(
            "reserve-rule",
            (to, key) => to.Policy = to.Policy with { ReserveRule = key.Choice<ReserveRule>()!.Value },
            Policy),
        new(
            "reserve-rounding",
            (to, key) => to.Policy = to.Policy with { ReserveRounding = key.Choice<ReserveRounding>()!.Value },
            Policy),

        // Short for other keys, to which they are moved before any is read.
        new("share", (_, _) => { }),
        new("population", (_, _) => { }),

        new("launches", (to, key) => to.Launches = LaunchSettings.Read(key)),
        new("probe", (to, key) => to.Probe = ProbeSettings.Read(key)),
        new("title", (to, key) => to.Title = key.Text, OfExperiment),
        new("sweep", (_, _) => { }, OfExperiment),
        new("replications", (to, key) => to.Replications = Count(key, Scenario.MostRuns), OfExperiment)
        {
            Flag = ("N", $"Runs of each combination of the sweep. [default: {Scenario.DefaultReplications}]"),
        },
        new("reference", (_, _) => { }, OfExperiment),
        new("policies", (_, _) => { }, OfExperiment),
        new("assumptions", (_, _) => { }, OfExperiment),
        new("labels", (_, _) => { }, OfExperiment),
        new("currency", (to, key) => to.Currency = key.Text, NotSwept | NotInFingerprint),
        new("by", BreakdownSettings.ReadTraits, NotSwept),
        new("weights", BreakdownSettings.ReadWeights),
        new("baselines", (to, key) => to.HasBaselines = key.Flag!.Value, NotSwept),
    ];

    /// <summary>As a scenario spells it, and its flag after the two dashes.</summary>
    public string Name { get; }

    /// <summary>The help of its flag, with no value for a switch; null when only `--set` reaches it.</summary>
    public (string? Value, string Description)? Flag { get; private init; }

    /// <summary>Whether its flag may be given several times, for <see cref="ScenarioBuilder.Add"/>.</summary>
    public bool IsRepeatable => Traits.HasFlag(Repeatable);

    internal Action<Scenario, Setting> Read { get; }

    internal KeyTraits Traits { get; }

    internal static IEnumerable<string> With(KeyTraits traits) =>
        All.Where(key => key.Traits.HasFlag(traits)).Select(key => key.Name);

    private static ScenarioKey Table(string name, string description) =>
        new(name, (to, key) => to.Tables[name] = key.Text!, KeyTraits.Path) { Flag = ("FILE", description) };

    private static ScenarioKey Option(
        string name, Func<ReadOptions, Setting, ReadOptions> read, (string, string) flag, KeyTraits traits = None) =>
        new(name, (to, key) => to.ReadOptions = read(to.ReadOptions, key), traits | Reading) { Flag = flag };

    private static ScenarioKey Repeated(
        string name, Func<ReadOptions, Setting, ReadOptions> read, (string Value, string Description) flag) =>
        Option(name, read, (flag.Value, $"{flag.Description} May be repeated."), Repeatable | SavedWithResult);

    private static string[] Texts(Setting key) => [.. key.Elements.Select(element => element.Required.Text!)];

    private static decimal Step(Setting key) => key.Number is > 0 and { } step && !key.Text!.EndsWith('%')
        ? new Tick(step).Size
        : throw key.Mistake($"must be an amount above 0, such as 0.01, not '{key.Text}'");

    private static string Choices<T>()
        where T : struct, Enum => string.Join('|', Enum.GetValues<T>().Select(choice => choice.Keyword()));

    private static void ChooseMechanism(Scenario to, Setting key)
    {
        string name = key.OneOf([.. to.Mechanisms.Select(mechanism => mechanism.Name)])!;
        to.Settings = to.Settings with { Mechanism = to.Mechanisms.First(mechanism => mechanism.Name == name) };
    }

    private static int Count(Setting key, int most = int.MaxValue) => key.Whole(1, most)!.Value;

    private static decimal Scale(Setting key) => key.Number is >= 0 and <= LargestScale and { } scale
        ? scale
        : throw key.Mistake($"must be from 0 to {LargestScale:N0}");

    private static char Mark(Setting key, params string[] choices) =>
        key.OneOf(choices) switch { "point" => '.', "comma" => ',', "semicolon" => ';', _ => '\t' };
}
