using System.Text.Json.Nodes;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Programs;

/// <summary>Reads an entry of `strategies` whose kind is `program`.</summary>
internal static class ProgramEntry
{
    public const string Kind = "program";
    public const string FolderKey = "folder";

    public static string[] Keys { get; } = ["command", "answers", "settings", FolderKey, "files"];

    public static bool Matches(JsonNode? entry) => entry is JsonObject block && block["kind"] is JsonValue kind
        && Kind.Equals($"{kind}", StringComparison.OrdinalIgnoreCase);

    /// <summary>The programs in a list of strategies, and on the menus in it.</summary>
    public static IEnumerable<Setting> AllIn(Setting list) => list.Elements.Where(entry => entry.Node is JsonObject)
        .SelectMany(entry => Matches(entry.Node) ? [entry] : AllIn(entry["menu"]));

    /// <summary>
    /// Gives an entry its `folder` if it has none. The folder can then be moved like any other path, when the scenario
    /// is read from one place or saved in another.
    /// </summary>
    public static Setting StateFolder(Setting entry)
    {
        entry.Node![FolderKey] ??= ".";
        return entry[FolderKey];
    }

    public static ProgramSpec Read(Setting entry)
    {
        _ = TextsIn(entry["files"]);
        return new(
            CommandIn(entry),
            FolderOf(entry),
            Typed(entry["settings"].Keys.Any() ? entry["settings"].Node : new JsonObject())!.ToJsonString(),
            AnswersDemands: entry["answers"].OneOf("values", "demands") == "demands");
    }

    public static string[] CommandIn(Setting entry)
    {
        var command = entry["command"].Required;
        string[] words = TextsIn(command);
        return words is [] or ["", ..] || words.Any(word => word.Contains('\0'))
            ? throw command.Mistake("must list a program and its arguments, as in [\"python3\", \"shade.py\"]")
            : words;
    }

    /// <summary>The files whose contents decide what it answers: any that its command names, and its `files`.</summary>
    public static IEnumerable<string> FilesOf(Setting entry)
    {
        string folder = FolderOf(entry);
        var listed = entry["files"].Elements.Select(file =>
            Path.Combine(folder, file.Required.Text!) is var path && File.Exists(path)
                ? path
                : throw file.Mistake($"names {path}, which does not exist"));
        return CommandIn(entry).Select(word => Path.Combine(folder, word)).Where(File.Exists).Concat(listed);
    }

    private static string FolderOf(Setting entry) =>
        Path.GetFullPath(entry[FolderKey].Text is { Length: > 0 } folder ? folder.Replace('\0', '?') : ".");

    private static string[] TextsIn(Setting list) => [.. list.Elements.Select(element => element.Required.Text!)];

    /// <summary>A scenario holds every value as text, but a program expects JSON's numbers and truth values.</summary>
    private static JsonNode? Typed(JsonNode? node) => node switch
    {
        null => null,
        JsonObject block =>
            new JsonObject(block.Select(entry => KeyValuePair.Create(entry.Key, Typed(entry.Value)))),
        JsonArray list => new JsonArray([.. list.Select(Typed)]),
        _ => $"{node}" switch
        {
            "true" => true,
            "false" => false,

            // A code such as 007 would lose its zeros.
            ['0', >= '0' and <= '9', ..] text => text,
            var text => Setting.NumberIn(text) is { } number ? JsonValue.Create(number) : (JsonNode)text,
        },
    };
}
