using System.Text.Json.Nodes;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Programs;

namespace Mapr.Experiments.Scenarios;

/// <summary>The places in a scenario tree that name files, which mean something only from a given folder.</summary>
internal static class ScenarioPaths
{
    public static IEnumerable<Setting> OfAssemblies(Setting root) =>
        root["strategies"].Elements.Concat(root["mechanisms"].Keys.Select(name => root["mechanisms"][name]))
            .Select(entry => entry["assembly"]).Where(path => path.Exists);

    /// <summary>A copy of a swept value, with the paths in it changed.</summary>
    public static JsonNode? Change(string swept, JsonNode? value, Func<string, string> change)
    {
        // The value goes into a scenario of its own, under a key where the same paths would be looked for.
        string key = swept.Split('.') switch
        {
            ["strategies" or "mechanisms", .., "assembly"] => "market",
            ["strategies", _, ProgramEntry.FolderKey] => "market",
            ["strategies" or "mechanisms", _] when value is JsonObject => "strategies",
            ["strategies", _, "menu", ..] when ProgramEntry.AllIn(new(value, swept)).Any() => "strategies",
            _ => swept,
        };
        var holder = new Setting(new JsonObject { [key] = value?.DeepClone() }, $"sweep.{swept}");
        Change(holder, change);
        return holder[key].Node?.DeepClone();
    }

    public static void Change(Setting root, Func<string, string> change)
    {
        var ofMarket = ScenarioKey.With(KeyTraits.Path).Select(key => root[key]).Where(path => path.Exists);
        var ofPrograms = ProgramEntry.AllIn(root["strategies"]).Select(ProgramEntry.StateFolder);
        foreach (var path in ofMarket.Concat(OfAssemblies(root)).Concat(ofPrograms).ToList())
        {
            path.Node!.ReplaceWith(change(path.Text!));
        }
    }
}
