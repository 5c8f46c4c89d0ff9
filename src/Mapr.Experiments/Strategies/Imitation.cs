using System.Text.Json.Nodes;
using Mapr.Core.Strategies;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Strategies;

/// <summary>Reads an `imitate` entry and its menu.</summary>
internal static class Imitation
{
    public const string Name = "imitate";

    private const decimal DefaultExploration = 0.04m;

    public static StrategyPlan Plan(Setting entry, IEnumerable<StrategyKind> madeInCode)
    {
        Choice[] given = [.. entry["menu"].Required.Elements.Select(element => Read(element, madeInCode))];
        Choice[] menu = given.Any(choice => choice.Name == Strategy.Sincere.Name)
            ? given
            : [Read(entry["menu"].With(Strategy.Sincere.Name), madeInCode), .. given];
        decimal named = menu.Sum(choice => choice.Share ?? 0);
        int others = menu.Count(choice => choice.Share is null);
        if (menu.Length < 2 || menu.DistinctBy(choice => choice.Name).Count() < menu.Length)
        {
            throw entry["menu"].Mistake("needs a strategy beside `sincere`, and a `name` for each of two of one kind");
        }

        if (menu.Any(choice => choice.Share < 0) || named > 1 || (others == 0 && named != 1))
        {
            throw entry["menu"].Mistake("has starting shares that do not add up to 100%");
        }

        double[] weights = [.. menu.Select(choice => (double)(choice.Share ?? ((1 - named) / others)))];
        decimal exploration = Within(entry["explore"], 1) ?? DefaultExploration;
        decimal speed = Within(entry["speed"], 100) ?? 1;
        Imitator Create(StrategyContext context) => new(
            [.. menu.Select(choice => (choice.Name, choice.Plan.Create(context) as ValueStrategy
                ?? throw choice.Entry.Mistake("follows no value function, so it cannot be on a menu")))],
            weights,
            new((double)exploration, (double)speed, context.Settings.Seed));

        return new(
            $"picks {string.Join(" or ", menu.Select(choice => choice.Name))} in each launch, by how well each has "
                + $"done, and at random {exploration * 100:0.####}% of the time"
                + string.Concat(menu.Where(choice => choice.Name != Strategy.Sincere.Name)
                    .Select(choice => $". One who plays {choice.Name} {choice.Plan.Description}")),
            Create)
        {
            DependsOnSeed = true,
        };
    }

    private static Choice Read(Setting element, IEnumerable<StrategyKind> madeInCode)
    {
        var entry = element.Node is JsonValue ? element.With(new JsonObject { ["kind"] = element.Text })
            : element.Required;
        var kind = StrategyKind.Of(entry, madeInCode, "name", "share");
        return kind.Name is Name or BestResponses.Name
            ? throw entry["kind"].Mistake($"cannot be {kind.Name} on a menu")
            : new(
                entry, entry["name"].Text ?? entry["type"].Text ?? kind.Name, kind.Read(entry), entry["share"].Number);
    }

    private static decimal? Within(Setting key, int most) =>
        key.Number < 0 || key.Number > most ? throw key.Mistake($"must be from 0 to {most}") : key.Number;

    private sealed record Choice(Setting Entry, string Name, StrategyPlan Plan, decimal? Share);
}
