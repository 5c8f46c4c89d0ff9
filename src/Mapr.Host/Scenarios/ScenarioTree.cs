using System.Globalization;
using System.Text.Json.Nodes;
using Mapr.Core;
using Mapr.Host.Experiments;

namespace Mapr.Host.Scenarios;

/// <summary>
/// The keys of a scenario before they are read: from its file, and then as flags or a sweep change them.
/// </summary>
internal static class ScenarioTree
{
    /// <summary>Whether the MARKET argument names a scenario, as opposed to a folder, a workbook or a table.</summary>
    public static bool IsScenarioFile(string path) =>
        File.Exists(path)
        && Path.GetExtension(path).ToUpperInvariant()
            is not (".XLSX" or ".XLSM" or ".XLS" or ".ODS" or ".CSV" or ".TSV");

    /// <summary>Reads a scenario file, and makes the paths in it relative to the current folder.</summary>
    public static JsonObject Load(string path, string? encoding)
    {
        var tree = HoconText.Parse(HoconText.ReadFile(path, encoding), path);
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        ScenarioPaths.Change(new Setting(tree, path), named =>
        {
            string full = Path.GetFullPath(named.Replace('\\', '/').Replace('\0', '?'), folder);
            return Path.IsPathRooted(path) ? full : Path.GetRelativePath(".", full);
        });
        return tree;
    }

    /// <summary>
    /// Sets the key at a path such as generate.buyers or strategies.0.share, where a number is a place in a list.
    /// </summary>
    public static void Set(JsonObject tree, string path, JsonNode? value)
    {
        string[] keys = path.Split('.', HoconText.MostNesting);
        JsonNode parent = tree;
        foreach (var (depth, key) in keys.Index())
        {
            bool isLast = depth == keys.Length - 1;
            parent = parent switch
            {
                JsonObject block => block[key] = isLast ? value?.DeepClone() : block[key] ?? new JsonObject(),
                JsonArray list
                    when int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int place)
                        && place < list.Count => isLast ? list[place] = value?.DeepClone() : list[place],
                _ => throw new InvalidInputException(
                    $"Cannot set '{path}': the scenario has no '{string.Join('.', keys[..(depth + 1)])}'."),
            } ?? tree;
        }
    }
}
