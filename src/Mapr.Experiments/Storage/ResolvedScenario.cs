using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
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
        tree["sweep"] = new JsonObject(experiment.Sweep.Axes.Select(axis => KeyValuePair.Create<string, JsonNode?>(
            axis[0].Key,
            new JsonArray([.. axis.Select(level => ValueOf(experiment, level, folder))]))));
        tree["format-version"] = $"{Scenario.FormatVersion}";
        tree["mapr-version"] = JournalHeader.CurrentMapr;
        return tree.ToJsonString(Readable) + "\n";
    }

    public static JsonNode? ValueOf(Experiment experiment, Level level, string folder) =>
        ScenarioPaths.Change(level.Key, experiment.ValueOf(level), From(folder));

    private static Func<string, string> From(string folder) =>
        path => Path.GetRelativePath(folder, path).Replace('\\', '/');
}
