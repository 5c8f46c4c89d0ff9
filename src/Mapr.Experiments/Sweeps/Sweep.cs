using System.Text.Json.Nodes;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Scenarios;

namespace Mapr.Experiments.Sweeps;

/// <summary>The `sweep` block: the keys to vary, each with its values. Every combination is a cell.</summary>
internal sealed class Sweep
{
    public const int MostCells = 10_000;

    /// <param name="root">The scenario.</param>
    /// <param name="overrides">What flags have set. Flags override a scenario, so these keys are not swept.</param>
    public Sweep(Setting root, (string Key, JsonNode? Value)[] overrides)
    {
        string PathOf(string key) => ShortKeys.PathOf(key, root);
        bool IsSweptByFlag(string path) => overrides.Any(flag => flag.Key == $"sweep.{path}");
        bool IsSet(string path) => overrides.Any(flag => PathOf(flag.Key) == path
            || (KeyPath.IsWithin(path, flag.Key) && !IsShare(path) && !IsSweptByFlag(path)
                && KeyPath.Find(flag.Value, path[(flag.Key.Length + 1)..]) is not null));

        Level[][] written = [.. root["sweep"].Leaves.Select(leaf => Axis(leaf.Value, leaf.Key))];
        written = [.. Policies.AxesOf(root["policies"], [.. written.Select(axis => axis[0].Key)]), .. written];
        string[] names = WrittenKeys = [.. written.Select(axis => axis[0].Key)];
        Axes = Array.FindAll(written, axis => !IsSet(PathOf(axis[0].Key)));
        string[] ofPolicies = [.. Axes.SelectMany(axis => axis).SelectMany(level => level.Parts ?? [])
            .Select(part => part.Key).Distinct()];
        InnerOverrides =
            Array.FindAll(overrides, flag => Keys.Concat(ofPolicies).Any(key => KeyPath.IsWithin(flag.Key, key)));
        Notes =
        [
            .. names.Except(Keys).Select(key => $"'{key}' is not swept, since a flag sets it."),
            .. ofPolicies.Where(key => overrides.Any(flag => flag.Key == key))
                .Select(key => $"'{key}' is the same in every policy, since a flag sets it."),
            .. Keys.Where(key => IsShare(PathOf(key)) && overrides.Any(flag => flag.Key == "strategies"))
                .Select(key => $"'{key}' is swept, whatever share --strategy gives. `--set {key}=SHARE` fixes it."),
        ];

        var pinned = overrides.Select(flag => flag.Key);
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

    public IEnumerable<string> Keys => Axes.Select(axis => axis[0].Key);

    /// <summary>With those that flags have fixed.</summary>
    public string[] WrittenKeys { get; }

    /// <summary>What flags set inside a swept block or list, to be set again in each cell.</summary>
    public IReadOnlyList<(string Key, JsonNode? Value)> InnerOverrides { get; }

    /// <summary>Where flags and the sweep disagree, and which stood.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The first key changes most slowly. With no keys there is one, empty, combination.</summary>
    public IEnumerable<Level[]> Combinations => Axes.Aggregate<Level[], IEnumerable<Level[]>>(
        [[]], (starts, axis) => starts.SelectMany(start => axis.Select(level => (Level[])[.. start, level])));

    // `--strategy` cannot be written without a share, so giving one there says nothing against sweeping it.
    private static bool IsShare(string path) => path.Split('.') is ["strategies", .., "share"];

    private static Level[] Axis(Setting list, string key) =>
        ScenarioKey.With(KeyTraits.NotSwept).Contains(key.Split('.')[0])
            ? throw list.Mistake("cannot be swept: it is set once for all runs")
        : list.Node is null or JsonObject || list.Elements.Count == 0 ? throw list.Mistake("needs a list of values")
        : [.. list.Elements.Select(value => new Level(key, value.Node))];
}
