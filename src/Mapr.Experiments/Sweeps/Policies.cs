using System.Text.Json.Nodes;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Scenarios;

namespace Mapr.Experiments.Sweeps;

/// <summary>
/// The `policies` block: named sets of keys, for a comparison that is not every combination of some values. They are
/// swept first, as the key `policy`, whose values are their names.
/// </summary>
internal static class Policies
{
    public const string Key = "policy";

    /// <summary>No axis when there is no block, and otherwise one.</summary>
    public static IEnumerable<Level[]> AxesOf(Setting block, IReadOnlyCollection<string> swept) =>
        !block.Exists ? []
        : !block.Keys.Any() ? throw block.Mistake("needs at least one policy, as in today { mechanism = lottery }")
        : [[.. block.Keys.Select(name =>
            new Level(Key, JsonValue.Create(name)) { Parts = PartsOf(block[name], swept) })]];

    private static Level[] PartsOf(Setting policy, IReadOnlyCollection<string> swept) =>
    [
        .. policy.Leaves.Select(leaf =>
            ScenarioKey.With(KeyTraits.NotSwept).Contains(leaf.Key.Split('.')[0])
                ? throw leaf.Value.Mistake("cannot differ between policies: it is set once for all runs")
            : swept.Any(key => KeyPath.IsWithin(key, leaf.Key) || KeyPath.IsWithin(leaf.Key, key))
                ? throw leaf.Value.Mistake("is also in `sweep`. Keep one of them")
            : new Level(leaf.Key, leaf.Value.Node)),
    ];
}
