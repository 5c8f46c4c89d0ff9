using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Sweeps;

namespace Mapr.Experiments.Storage;

/// <summary>The scenario as it was run, with its flags, seed and version. It is itself a scenario file.</summary>
internal static class ResolvedScenario
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Its paths are relative to the folder that it is saved in.</summary>
    public static string TextOf(Experiment experiment, ulong seed, string folder)
    {
        var tree = experiment.Root.Node!.DeepClone().AsObject();
        ScenarioPaths.Change(experiment.Root.With(tree), From(folder));
        tree["order"] ??= Scenario.DefaultOrder;
        tree["seed"] = $"{seed}";
        tree["replications"] = $"{experiment.Replications}";
        var axes = experiment.Sweep.Axes.ToLookup(axis => axis[0].Parts is null);
        tree["sweep"] = BlockOf(axes[true].Select(axis => (axis[0].Key, (JsonNode?)new JsonArray(
            [.. axis.Select(level => ValueOf(experiment, level, folder))]))));
        foreach (var policies in axes[false])
        {
            tree["policies"] = BlockOf(policies.Select(policy => (policy.Text, (JsonNode?)BlockOf(
                SettingsOf(experiment, policy).Select(part => (part.Key, ValueOf(experiment, part, folder)))))));
        }

        DropKeysNoLongerSwept(tree, experiment);
        tree["format-version"] = $"{Scenario.FormatVersion}";
        tree["mapr-version"] = JournalHeader.CurrentMapr;
        return tree.ToJsonString(Readable) + "\n";
    }

    public static JsonNode? ValueOf(Experiment experiment, Level level, string folder) =>
        ScenarioPaths.Change(level.Key, experiment.ValueOf(level), From(folder));

    /// <summary>What a level sets, without the keys of a named policy that a flag has replaced.</summary>
    public static IEnumerable<Level> SettingsOf(Experiment experiment, Level level) =>
        level.Settings.Where(part => !experiment.Sweep.InnerOverrides.Any(flag => flag.Key == part.Key));

    private static JsonObject BlockOf(IEnumerable<(string Key, JsonNode? Value)> entries) =>
        new(entries.Select(entry => KeyValuePair.Create(entry.Key, entry.Value)));

    // A flag may fix a swept key. The saved sweep then lacks it, and these keys may name only what is swept.
    private static void DropKeysNoLongerSwept(JsonObject tree, Experiment experiment)
    {
        if (tree["assumptions"] is not null)
        {
            tree["assumptions"] = Setting.ListOf(experiment.Assumptions.Keys);
        }

        foreach (string key in ((string[])["labels", "reference"]).Where(key => tree[key] is not null))
        {
            var kept = experiment.Root[key].Leaves
                .Where(leaf => experiment.Sweep.Keys.Any(swept => KeyPath.IsWithin(leaf.Key, swept)));
            tree[key] = BlockOf(kept.Select(leaf => (leaf.Key, leaf.Value.Node?.DeepClone())));
        }
    }

    private static Func<string, string> From(string folder) =>
        path => Path.GetRelativePath(folder, path).Replace('\\', '/');
}
