using Mapr.Core;
using Mapr.Core.Strategies;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Programs;
using Mapr.Files.Output;

namespace Mapr.Experiments.Strategies;

/// <summary>A kind of strategy that a scenario can name: its keys, and how they are read.</summary>
internal sealed record StrategyKind(string Name, string[] Keys, Func<Setting, StrategyPlan> Read)
{
    public const string Custom = "custom";

    public static IReadOnlyList<StrategyKind> All { get; } =
    [
        new("sincere", [], _ => new("reports her true demand", _ => Strategy.Sincere)),
        new("as-if", ["values"], entry => AsIf(entry["values"].Required)),
        new("shade", ["factor"], entry => Shade(Share(entry["factor"]) ?? 0.9m)),
        new("inflate", ["item", "avoid-loss"], entry => Inflate(entry["item"], entry["avoid-loss"].Flag ?? false)),
        new("persist", [], _ => new(
            "ranks the items that are worth more than their caps to her by what they leave her at the cap, and holds "
                + "on to each in turn until she gets it or is rationed on it",
            _ => new PersistStrategy())),
        new("shill", ["items", "reach", "price"],
            entry => Shill(entry["items"], Share(entry["reach"]) ?? 1, entry["price"])),
        new("noisy", ["spread", "seed"], entry => Noisy(Share(entry["spread"]) ?? 0.1m, entry["seed"].Seed)),
        new(InformedPlan.Name, [StrategyVersion.Key], InformedPlan.Read),
        Imitate(madeInCode: []),
        new("scripted", ["demands"], entry => Scripted(entry["demands"].Required.Elements)),
        new(BestResponses.Name, ["budget", StrategyVersion.Key], BestResponses.Read),
        new(Custom, UserClass.Keys, entry => Own(new UserClass(entry))),
        new(ProgramEntry.Kind, ProgramEntry.Keys, Program),
    ];

    public static StrategyKind MadeInCode(Strategy strategy) =>
        new(strategy.Name, [], _ => new($"follows the class {strategy.GetType().Name}", _ => strategy));

    /// <summary>The kind of an entry, which may have the given keys beside that kind's.</summary>
    public static StrategyKind Of(Setting entry, IEnumerable<StrategyKind> madeInCode, params string[] otherKeys)
    {
        StrategyKind[] known =
            [.. All.Select(kind => kind.Name == Imitation.Name ? Imitate(madeInCode) : kind), .. madeInCode];
        string[] names = [.. known.Select(kind => kind.Name)];
        var kinds = entry["kind"].OneOf(names) is { } name ? known.Where(kind => kind.Name == name) : known;
        entry.AllowOnly(["kind", .. otherKeys, .. kinds.SelectMany(kind => kind.Keys)]);
        return entry["kind"].Exists
            ? kinds.Single()
            : throw entry["kind"].Mistake($"is missing. The choices are {string.Join(", ", names)}");
    }

    // Its menu names other kinds.
    private static StrategyKind Imitate(IEnumerable<StrategyKind> madeInCode) =>
        new(Imitation.Name, ["menu", "explore", "speed"], entry => Imitation.Plan(entry, madeInCode));

    private static StrategyPlan AsIf(Setting block) => new(
        "acts as if " + InWords.Some(block.Keys.Select(item => $"{item} were worth {block[item].Text ?? "nothing"}")),
        context =>
        {
            Dictionary<string, decimal?> values = [];
            foreach (string key in block.Keys)
            {
                values[ItemName(block.With(key), context)!] = Amount(block[key], context);
            }

            return new AsIfStrategy(values);
        });

    private static StrategyPlan Shade(decimal factor) =>
        new($"acts as if every item were worth {Percent(factor)} of its value", _ => new ShadeStrategy(factor));

    private static StrategyPlan Inflate(Setting item, bool avoidsLoss) => new(
        $"holds on to {item.Text ?? (avoidsLoss ? "the item that leaves her most at its cap" : "her favourite item")}"
            + (item.Exists || !avoidsLoss ? " until its cap" : "") + ", to enter its lottery, "
            + (avoidsLoss ? "but only if it is worth its cap to her" : "even if she would win it at a loss"),
        context => new InflateStrategy(ItemName(item, context), avoidsLoss));

    private static StrategyPlan Shill(Setting items, decimal reach, Setting price) => new(
        $"bids up {InWords.Some(items.Elements.Select(item => $"{item.Text}").DefaultIfEmpty("her favourite item"))} "
            + (price.Exists
                ? $"to {price.Text}"
                : $"{(reach == 1 ? "all" : Percent(reach) + " of")} the way to its cap")
            + " and then drops out; if nobody outbids her, she must buy",
        context => new ShillStrategy(
            items.Exists ? [.. items.Elements.Select(item => ItemName(item.Required, context)!)] : null,
            reach,
            Amount(price, context)));

    private static StrategyPlan Noisy(decimal spread, ulong? seed) => new(
        $"misjudges each value by up to {Percent(spread)} either way",
        context => new NoisyStrategy(spread, seed ?? context.Settings.Seed))
    {
        DependsOnSeed = seed is null,
    };

    private static StrategyPlan Scripted(IReadOnlyList<Setting> demands) => new(
        $"gives fixed reports for {InWords.Count(demands.Count, "round")}, and is then sincere",
        context => new ScriptedStrategy([.. demands.Select<Setting, string?[]>(demand =>
            demand.Exists ? [.. demand.Elements.Select(item => ItemName(item, context))] : [null])]));

    private static StrategyPlan Own(UserClass source) =>
        new($"follows the class {source}", context => context.Loader.LoadStrategy(source));

    private static StrategyPlan Program(Setting entry)
    {
        var spec = ProgramEntry.Read(entry);
        var settings = entry["settings"].Keys.Select(key => ", " + InWords.Setting(key, entry["settings"][key].Node));
        return new(
            $"follows the program `{spec.CommandLine}`{string.Concat(settings)}",
            context => context.Loader.Programs.Create(spec));
    }

    private static string Percent(decimal share) => $"{share * 100:0.#######}%";

    private static string? ItemName(Setting name, StrategyContext context) =>
        name.ItemOf(context.Market) is { } item ? context.Market.Items[item].Name : null;

    private static decimal? Share(Setting setting) => setting.Number is not { } number ? null
        : Proportion.IsValid(number) ? number
        : throw setting.Mistake($"must be from 0 to 1, with at most nine decimal places, not '{setting.Text}'");

    private static decimal? Amount(Setting setting, StrategyContext context)
    {
        decimal? amount = setting.Number;
        try
        {
            _ = context.Market.Tick.ToTicks(amount ?? 0);
            return amount;
        }
        catch (InvalidInputException failure)
        {
            throw setting.Mistake($"cannot be used: {failure.Message} `--tick` sets the tick");
        }
    }
}
