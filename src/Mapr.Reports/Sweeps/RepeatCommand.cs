using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Mapr.Experiments;
using Mapr.Experiments.Storage;
using Mapr.Experiments.Sweeps;

namespace Mapr.Reports.Sweeps;

/// <summary>The command that repeats the first run of a cell, from the experiment's folder.</summary>
internal static partial class RepeatCommand
{
    private static readonly JsonSerializerOptions Plain =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Of(ExperimentResult result, Cell cell)
    {
        var experiment = result.Experiment;
        var settings = cell.Levels.SelectMany(level => ResolvedScenario.SettingsOf(experiment, level)).Select(level =>
            ResolvedScenario.ValueOf(experiment, level, result.Folder) is var value && Bare().IsMatch($"{value}")
                && value is JsonValue && $"{value}" != "null"
                ? $"{level.Key}={value}"
                : $"{level.Key}={value?.ToJsonString(Plain) ?? "null"}");
        return $"mapr run {ExperimentFolder.Scenario} --seed {experiment.SeedOf(0, result.Seed)}"
            + string.Concat(settings.Select(setting => $" --set {ForShell(setting)}"));
    }

    private static string ForShell(string word) =>
        word.Split('=', 2).All(Bare().IsMatch) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    // What both HOCON and a shell take as it stands.
    [GeneratedRegex(@"^(?!.*//)[\w./%-]+$")]
    private static partial Regex Bare();
}
