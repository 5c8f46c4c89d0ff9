using System.Globalization;
using System.Text.Json.Nodes;
using Mapr.Core;

namespace Mapr.Experiments.Hocon;

/// <summary>Paths such as generate.buyers or strategies.0.share, where a number is a place in a list.</summary>
internal static class KeyPath
{
    /// <summary>Whether a path is the other, or leads to something inside it.</summary>
    public static bool IsWithin(string path, string outer) =>
        (path + ".").StartsWith(outer + ".", StringComparison.Ordinal);

    public static JsonNode? Find(JsonNode? tree, string path) => path.Split('.').Aggregate(
        tree,
        (node, key) => node is JsonObject block ? block[key] : PlaceIn(node, key) is { } place ? node![place] : null);

    public static void Set(JsonObject tree, string path, JsonNode? value)
    {
        string[] keys = path.Split('.', HoconParser.MostNesting);
        JsonNode? parent = tree;
        foreach (var (depth, key) in keys.Index())
        {
            bool isLast = depth == keys.Length - 1;
            parent = parent switch
            {
                JsonObject block => block[key] = isLast ? value?.DeepClone() : block[key] ?? new JsonObject(),
                JsonArray list when PlaceIn(list, key) is { } place =>
                    isLast ? list[place] = value?.DeepClone() : list[place],
                _ => throw new InvalidInputException(
                    $"Cannot set '{path}': the scenario has no '{string.Join('.', keys[..(depth + 1)])}'."),
            };
        }
    }

    private static int? PlaceIn(JsonNode? node, string key) =>
        node is JsonArray list && int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int place)
            && place < list.Count ? place : null;
}
