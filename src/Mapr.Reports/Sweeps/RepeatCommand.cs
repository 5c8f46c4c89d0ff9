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

    public static string Of(ExperimentResult result, Cell cell) =>
        Of(result, cell.Index * result.Experiment.Replications, "run");

    /// <summary>Another command on the market and strategies of any run.</summary>
    public static string Of(ExperimentResult result, int run, string command, params string[] flags)
    {
        var (experiment, cell) = (result.Experiment, result.Experiment.CellOf(run));
        var settings = cell.Levels.SelectMany(level => ResolvedScenario.SettingsOf(experiment, level)).Select(level =>
            ResolvedScenario.ValueOf(experiment, level, result.Folder) is var value && Bare().IsMatch($"{value}")
                && value is JsonValue && $"{value}" != "null"
                ? $"{level.Key}={value}"
                : $"{level.Key}={value?.ToJsonString(Plain) ?? "null"}");
        return string.Join(' ', ["mapr", command, ExperimentFolder.Scenario, .. flags])
            + $" --seed {experiment.SeedOf(run, result.Seed)}"
            + string.Concat(settings.Select(setting => $" --set {ForShell(setting)}"));
    }

    private static string ForShell(string word) =>
        word.Split('=', 2).All(Bare().IsMatch) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    // What both HOCON and a shell take as it stands.
    [GeneratedRegex(@"^(?!.*//)[\w./%-]+$")]
    private static partial Regex Bare();
}
