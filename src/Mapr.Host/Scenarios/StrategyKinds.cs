using Mapr.Core;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Files.Input;
using Mapr.Host.Running;

namespace Mapr.Host.Scenarios;

/// <summary>The kinds of strategy that a scenario can name, with their keys and defaults.</summary>
internal static class StrategyKinds
{
    public const string Custom = "custom";
    public const string BestResponse = "best-response";

    private static readonly Dictionary<string, string[]> KeysByKind = new()
    {
        ["sincere"] = [],
        ["as-if"] = ["values"],
        ["shade"] = ["factor"],
        ["inflate"] = ["item", "avoid-loss"],
        ["shill"] = ["items", "reach", "price"],
        ["noisy"] = ["spread", "seed"],
        ["scripted"] = ["demands"],
        [BestResponse] = ["budget"],
        [Custom] = ["type", "assembly", "settings"],
    };

    public static string KindOf(Setting rule) => rule["kind"].OneOf(KeysByKind.Keys)
        ?? throw rule["kind"].Mistake($"is missing. The choices are {string.Join(", ", KeysByKind.Keys)}");

    public static int FindItem(Market market, string name, Setting source) =>
        market.FindItem(Names.Normalize(name))
        ?? throw source.Mistake(
            $"names '{name}', which is not an item. "
                + $"{Setting.Suggest(name, [.. market.Items.Select(item => item.Name)])}");

    public static void CheckKeys(Setting rule)
    {
        string[] ownKeys = rule["kind"].Exists
            ? KeysByKind[KindOf(rule)]
            : [.. KeysByKind.Values.SelectMany(keys => keys)];
        rule.AllowOnly(["kind", "buyers", "share", "group", .. ownKeys]);
        _ = KindOf(rule);
    }

    /// <summary>A best response is sincere here, until the others' strategies are known.</summary>
    public static Strategy Create(Setting rule, Market market, ulong seed, StrategyWatchdog watchdog) =>
        KindOf(rule) switch
        {
            "as-if" => new AsIfStrategy(Values(Required(rule["values"]), market)),
            "shade" => new ShadeStrategy(Share(rule["factor"]) ?? 0.9m),
            "inflate" => new InflateStrategy(ItemName(rule["item"], market), rule["avoid-loss"].Flag ?? false),
            "shill" => new ShillStrategy(
                rule["items"].Exists
                    ? [.. rule["items"].Elements.Select(item => ItemName(Required(item), market)!)]
                    : null,
                Share(rule["reach"]) ?? 1,
                Amount(rule["price"], market)),
            "noisy" => new NoisyStrategy(Share(rule["spread"]) ?? 0.1m, rule["seed"].Seed ?? seed),
            "scripted" => new ScriptedStrategy([
                .. Required(rule["demands"]).Elements.Select(demand => Demand(demand, market)),
            ]),
            Custom => watchdog.Watch(
                CustomStrategy.Load(Required(rule["assembly"]), Required(rule["type"]), rule["settings"])),
            _ => Strategy.Sincere,
        };

    private static Setting Required(Setting setting) => setting.Exists ? setting : throw setting.Mistake("is missing");

    private static string?[] Demand(Setting demand, Market market) =>
        demand.Exists ? [.. demand.Elements.Select(item => ItemName(item, market))] : [null];

    private static Dictionary<string, decimal?> Values(Setting block, Market market)
    {
        Dictionary<string, decimal?> values = [];
        foreach (string key in block.Keys)
        {
            values[Known(key, market, block)] = Amount(block[key], market);
        }

        return values;
    }

    private static string? ItemName(Setting setting, Market market) =>
        setting.Text is { } name ? Known(name, market, setting) : null;

    private static string Known(string name, Market market, Setting source) =>
        market.Items[FindItem(market, name, source)].Name;

    private static decimal? Share(Setting setting) =>
        setting.Number is not { } number ? null
        : Proportion.IsValid(number) ? number
        : throw setting.Mistake($"must be from 0 to 1, with at most nine decimal places, not '{setting.Text}'");

    private static decimal? Amount(Setting setting, Market market)
    {
        decimal? amount = setting.Number;
        try
        {
            _ = market.Tick.ToTicks(amount ?? 0);
            return amount;
        }
        catch (InvalidInputException failure)
        {
            throw setting.Mistake($"cannot be used: {failure.Message} `--tick` sets the tick");
        }
    }
}
