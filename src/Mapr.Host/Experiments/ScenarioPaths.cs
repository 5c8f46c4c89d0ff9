using System.Text.Json.Nodes;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Experiments;

/// <summary>The places in a scenario tree that name files, which mean something only from a given folder.</summary>
internal static class ScenarioPaths
{
    private static readonly string[] MarketKeys = ["market", "items", "values", "buyers"];

    public static IEnumerable<Setting> OfMarket(Setting root) =>
        MarketKeys.Select(key => root[key]).Where(path => path.Exists);

    public static IEnumerable<Setting> OfAssemblies(Setting root) =>
        root["strategies"].Elements.Select(rule => rule["assembly"]).Where(path => path.Exists);

    /// <summary>A copy of a swept value, with the paths in it changed.</summary>
    public static JsonNode? Change(Level level, Func<string, string> change)
    {
        // The value goes into a scenario of its own, under a key where the same paths would be looked for.
        string key = level.Key.Split('.') switch
        {
            ["strategies", .., "assembly"] => "market",
            ["strategies", _] when level.Value is JsonObject => "strategies",
            _ => level.Key,
        };
        var holder = new Setting(new JsonObject { [key] = level.Value?.DeepClone() }, $"sweep.{level.Key}");
        Change(holder, change);
        return holder[key].Node?.DeepClone();
    }

    public static void Change(Setting root, Func<string, string> change)
    {
        foreach (var path in OfMarket(root).Concat(OfAssemblies(root)).ToList())
        {
            path.Node!.ReplaceWith(change(path.Text!));
        }
    }
}
