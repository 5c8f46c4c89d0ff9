using System.Globalization;
using System.Numerics;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Mapr.Core;
using Mapr.Core.Markets;
using Mapr.Files.Input;
using Mapr.Files.Output;

namespace Mapr.Experiments.Hocon;

/// <summary>
/// A value from a HOCON file or a flag, with the place it came from so that a mistake can name it. It may be absent.
/// Reading it as what it is not throws an <see cref="InvalidInputException"/>.
/// </summary>
public sealed class Setting
{
    private const int MostMistakes = 20;

    private static readonly JsonSerializerOptions Unescaped =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, WriteIndented = true };

    /// <summary>The value of a flag: absent with no text, and a list with several.</summary>
    public Setting(string flag, params IReadOnlyList<string> texts)
        : this(texts is [var only] ? only : texts is [] ? null : ListOf(texts), CommandLine, flag)
    {
    }

    /// <summary>A block of the values of flags, each under its flag's name without the dashes.</summary>
    public Setting(IEnumerable<Setting> flags)
        : this(
            new JsonObject(flags.Select(flag => KeyValuePair.Create(flag.Path.TrimStart('-'), flag.Node?.DeepClone()))),
            CommandLine)
    {
    }

    internal Setting(JsonNode? node, string source, string path = "") => (Node, Source, Path) = (node, source, path);

    /// <summary>Whether it was given.</summary>
    public bool Exists => Node is not null;

    /// <summary>As it was written; null when absent.</summary>
    public string? Text => Node switch
    {
        null => null,
        JsonValue value => value.ToString(),
        _ => throw Mistake("must be a single value"),
    };

    /// <summary>The elements of a list. A single value counts as a list of one.</summary>
    public IReadOnlyList<Setting> Elements => Node switch
    {
        null => [],
        JsonArray array => [.. array.Select((element, index) => new Setting(element, Source, $"{Path}[{index}]"))],
        _ => [this],
    };

    /// <summary>The keys of a block.</summary>
    public IEnumerable<string> Keys => Block?.Select(entry => entry.Key) ?? [];

    internal static string CommandLine => "command line";

    internal JsonNode? Node { get; }

    internal string Source { get; }

    internal string Path { get; }

    /// <summary>The values in this block and in the blocks within it, each by its dotted path from here.</summary>
    internal IEnumerable<(string Key, Setting Value)> Leaves => Keys.SelectMany(key =>
        this[key].Node is JsonObject { Count: > 0 }
            ? this[key].Leaves.Select(leaf => ($"{key}.{leaf.Key}", leaf.Value))
            : [(key, this[key])]);

    internal Setting Required => Exists ? this : throw Mistake("is missing");

    internal decimal? Number => Text is not { } text ? null
        : NumberIn(text) ?? throw Mistake($"must be a number, not '{text}'");

    internal ulong? Seed => Whole(ulong.MinValue, ulong.MaxValue);

    internal bool? Flag => Text?.ToUpperInvariant() switch
    {
        null => null,
        "TRUE" or "YES" or "ON" => true,
        "FALSE" or "NO" or "OFF" => false,
        _ => throw Mistake($"must be true or false, not '{Text}'"),
    };

    private JsonObject? Block =>
        Node is null or JsonObject ? (JsonObject?)Node : throw Mistake("must be a block in braces");

    /// <summary>A key of this block.</summary>
    public Setting this[string key] => new(Block?[key], Source, Path.Length == 0 ? key : $"{Path}.{key}");

    /// <summary>The whole of a HOCON file.</summary>
    public static Setting Load(string path)
    {
        using var text = new InvariantText();
        return new(HoconParser.ParseFile(path, encoding: null), path);
    }

    /// <summary>A whole number within the bounds.</summary>
    public T? Whole<T>(T least, T most)
        where T : struct, IBinaryInteger<T> =>
        Number is not { } number ? null
        : decimal.IsInteger(number) && number >= decimal.CreateChecked(least) && number <= decimal.CreateChecked(most)
            ? T.CreateChecked(number)
            : throw Mistake(FormattableString.Invariant(
                $"must be a whole number from {least:N0} to {most:N0}, not '{Text}'"));

    /// <summary>A member of an enum, spelt as prices-first is.</summary>
    public T? Choice<T>()
        where T : struct, Enum =>
        OneOf([.. Enum.GetValues<T>().Select(choice => choice.Keyword())]) is { } chosen
            ? Enum.GetValues<T>().First(choice => choice.Keyword() == chosen)
            : null;

    /// <summary>The index of the buyer that it names.</summary>
    public int? BuyerOf(Market market) => Text is not { } name ? null
        : market.FindBuyer(Names.Normalize(name))
            ?? throw Mistake($"names '{name}', who is not a buyer. {Suggest(name, market.Buyers)}");

    /// <summary>The index of the item that it names.</summary>
    public int? ItemOf(Market market) => Text is not { } name ? null
        : market.FindItem(Names.Normalize(name)) ?? throw Mistake(
            $"names '{name}', which is not an item. {Suggest(name, [.. market.Items.Select(item => item.Name)])}");

    /// <summary>Refuses any other key in this block, since a misspelt one would otherwise be ignored.</summary>
    public void AllowOnly(params IReadOnlyCollection<string> keys)
    {
        string[] mistakes =
            [.. Keys.Except(keys).Take(MostMistakes)
                .Select(key => this[key].Mistake($"is not a known key. {Suggest(key, keys)}").Message)];
        if (mistakes.Length > 0)
        {
            throw new InvalidInputException(string.Join('\n', mistakes));
        }
    }

    /// <summary>Words a mistake, given what follows the key's name.</summary>
    public InvalidInputException Mistake(string what) =>
        new($"{Source}: '{Path}' {what}{(what[^1] is '.' or '?' ? "" : ".")}");

    /// <summary>As JSON whose leaves are all text, which every HOCON parser reads alike.</summary>
    public override string ToString() => Node?.ToJsonString(Unescaped) ?? "null";

    internal static JsonArray ListOf(IEnumerable<string> texts) => [.. texts.Select(text => JsonValue.Create(text))];

    /// <summary>Null unless the text is a number or a percentage.</summary>
    internal static decimal? NumberIn(string text) =>
        decimal.TryParse(
            text.EndsWith('%') ? text[..^1] : text, NumberStyles.Float, CultureInfo.InvariantCulture,
            out decimal number)
            ? (text.EndsWith('%') ? number / 100 : number)
            : null;

    internal static string Suggest(string typed, IReadOnlyCollection<string> known) =>
        Names.Nearest(typed, known) is { } near
            ? $"Did you mean '{near}'?"
            : $"The choices are {InWords.Some(known, 40)}.";

    internal string? OneOf(params IReadOnlyCollection<string> choices) => Text is not { } text ? null
        : choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw Mistake($"cannot be '{text}'. {Suggest(text, choices)}");

    /// <summary>Another value in the same place.</summary>
    internal Setting With(JsonNode? node) => new(node, Source, Path);

    internal Setting Copy() => With(Node?.DeepClone());
}
