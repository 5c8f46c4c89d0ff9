using System.Text.Json.Nodes;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Scenarios;

/// <summary>Short names for the keys most often swept. They are scenario keys, so `--set` takes them too.</summary>
internal static class ShortKeys
{
    private static readonly string[] Names = ["share", "population"];

    public static IEnumerable<string> UsedIn(Setting root) => Names.Where(name => root[name].Exists);

    /// <summary>The short key that would undo a flag for this path, were it left in the scenario.</summary>
    public static string? RivalOf(string path) => path.Split('.') switch
    {
        ["strategies"] or ["strategies", .., "share"] => "share",
        ["generate", "buyers"] => "population",
        _ => null,
    };

    /// <summary>The path that a key stands for, which for most keys is the key itself.</summary>
    public static string PathOf(string key, Setting root) => key switch
    {
        "population" when root["generate"].Exists => "generate.buyers",
        "population" => throw root[key].Mistake("is the number of buyers to generate, so it needs a `generate` block"),
        "share" => root["strategies"].Elements.Index().Where(rule => !rule.Item["buyers"].Exists).ToList() is [var only]
            ? root["strategies"].Node is JsonArray ? $"strategies.{only.Index}.share" : "strategies.share"
            : throw root[key].Mistake("needs exactly one entry of `strategies` that names no buyers. "
                + "With several, say which, as in strategies.0.share"),
        _ => key,
    };

    /// <summary>A copy of the scenario with each short key's value moved to the key it stands for.</summary>
    public static Setting Expand(Setting root)
    {
        if (!UsedIn(root).Any())
        {
            return root;
        }

        var tree = root.Node!.DeepClone().AsObject();
        foreach (string name in UsedIn(root))
        {
            KeyPath.Set(tree, PathOf(name, root), root[name].Node);
            tree.Remove(name);
        }

        return root.With(tree);
    }
}
