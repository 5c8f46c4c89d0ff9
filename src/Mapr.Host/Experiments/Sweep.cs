using System.Text.Json.Nodes;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Experiments;

/// <summary>The `sweep` block: the keys to vary, each with its values. Every combination is a cell.</summary>
internal sealed class Sweep
{
    public const int MostCells = 10_000;

    private static readonly string[] FixedKeys =
        ["seed", "replications", "sweep", "title", "baselines", "format-version", "mapr-version"];

    /// <param name="root">The scenario.</param>
    /// <param name="pinned">The keys that flags have set. Flags override a scenario, so these are not swept.</param>
    public Sweep(Setting root, IEnumerable<string> pinned)
    {
        string PathOf(string key) => ShortKeys.PathOf(key, root);
        var axes = AxesIn(root["sweep"], "").ExceptBy(pinned.Select(PathOf), axis => PathOf(axis[0].Key));
        Axes = [.. axes];
        var names = AxesIn(root["sweep"], "").Select(axis => axis[0].Key).ToList();
        var rivals = names.Concat(ShortKeys.UsedIn(root).Except(names).Except(pinned)).GroupBy(PathOf);
        if (rivals.FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw root["sweep"].Mistake($"sets one key twice, as '{string.Join("' and '", twice)}'. Keep one of them");
        }

        if (Axes.Aggregate(1.0, (cells, axis) => cells * axis.Length) is > MostCells and var count)
        {
            throw root["sweep"].Mistake($"has {count:N0} combinations, and the limit is {MostCells:N0}");
        }
    }

    public IReadOnlyList<Level[]> Axes { get; }

    /// <summary>The first key changes most slowly. With no keys there is one, empty, combination.</summary>
    public IEnumerable<Level[]> Combinations => Axes.Aggregate<Level[], IEnumerable<Level[]>>(
        [[]], (starts, axis) => starts.SelectMany(start => axis.Select(level => (Level[])[.. start, level])));

    private static IEnumerable<Level[]> AxesIn(Setting block, string prefix) => block.Keys.SelectMany(key =>
        block[key].Node is JsonObject { Count: > 0 }
            ? AxesIn(block[key], $"{prefix}{key}.")
            : [Axis(block[key], prefix + key)]);

    private static Level[] Axis(Setting list, string key) =>
        FixedKeys.Contains(key.Split('.')[0]) ? throw list.Mistake("cannot be swept: it is set once for all runs")
        : list.Node is null or JsonObject || list.Elements.Count == 0 ? throw list.Mistake("needs a list of values")
        : [.. list.Elements.Select(value => new Level(key, value.Node))];
}
