using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using Mapr.Core;
using Mapr.Files.Input;
using Mapr.Host.Output;

namespace Mapr.Host.Scenarios;

/// <summary>
/// A value in a scenario with the place it came from, so that a mistake can name its key. It may be absent.
/// </summary>
internal readonly record struct Setting(JsonNode? Node, string Source, string Path = "")
{
    public bool Exists => Node is not null;

    public string? Text => Node switch
    {
        null => null,
        JsonValue value => value.ToString(),
        _ => throw Mistake("must be a single value"),
    };

    public decimal? Number =>
        Text is not { } text ? null : NumberIn(text) ?? throw Mistake($"must be a number, not '{text}'");

    public ulong? Seed => Whole(ulong.MinValue, ulong.MaxValue);

    public bool? Flag => Text?.ToUpperInvariant() switch
    {
        null => null,
        "TRUE" or "YES" or "ON" => true,
        "FALSE" or "NO" or "OFF" => false,
        _ => throw Mistake($"must be true or false, not '{Text}'"),
    };

    /// <summary>The elements of a list. A single value counts as a list of one.</summary>
    public IReadOnlyList<Setting> Elements
    {
        get
        {
            var self = this;
            return Node switch
            {
                null => [],
                JsonArray array =>
                [
                    .. array.Select((element, index) => new Setting(element, self.Source, $"{self.Path}[{index}]")),
                ],
                _ => [this],
            };
        }
    }

    public IEnumerable<string> Keys => Block?.Select(entry => entry.Key) ?? [];

    private JsonObject? Block =>
        Node is null or JsonObject ? (JsonObject?)Node : throw Mistake("must be a block in braces");

    public Setting this[string key] => new(Block?[key], Source, Path.Length == 0 ? key : $"{Path}.{key}");

    public T? Whole<T>(T least, T most)
        where T : struct, IBinaryInteger<T> =>
        Number is not { } number ? null
        : decimal.IsInteger(number) && number >= decimal.CreateChecked(least) && number <= decimal.CreateChecked(most)
            ? T.CreateChecked(number)
        : throw Mistake($"must be a whole number from {least:N0} to {most:N0}, not '{Text}'");

    public T? Choice<T>()
        where T : struct, Enum =>
        OneOf([.. Enum.GetValues<T>().Select(choice => choice.Keyword())]) is { } chosen
            ? Enum.GetValues<T>().First(choice => choice.Keyword() == chosen)
            : null;

    public string? OneOf(params IReadOnlyCollection<string> choices) => Text is not { } text ? null
        : choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw Mistake($"cannot be '{text}'. {Suggest(text, choices)}");

    /// <summary>Refuses any other key in this block, since a misspelt one would otherwise be ignored.</summary>
    public void AllowOnly(params IReadOnlyCollection<string> keys)
    {
        var self = this;
        string[] mistakes =
        [
            .. Keys.Except(keys).Select(key => self[key].Mistake($"is not a known key. {Suggest(key, keys)}").Message),
        ];
        if (mistakes.Length > 0)
        {
            throw new InvalidInputException(string.Join('\n', mistakes));
        }
    }

    /// <summary>Words a mistake, given what follows the key's name.</summary>
    public InvalidInputException Mistake(string what) =>
        new($"{Source}: '{Path}' {what}{(what[^1] is '.' or '?' ? "" : ".")}");

    /// <summary>Null unless the text is a number or a percentage.</summary>
    public static decimal? NumberIn(string text) =>
        decimal.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? (text.EndsWith('%') ? number / 100 : number)
            : null;

    public static string Suggest(string typed, IReadOnlyCollection<string> known) =>
        Names.Nearest(typed, known) is { } near
            ? $"Did you mean '{near}'?"
            : $"The choices are {Words.Some(known, 30)}.";
}
