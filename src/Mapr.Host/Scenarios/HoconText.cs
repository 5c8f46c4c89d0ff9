using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Akka.Configuration.Hocon;
using Mapr.Core;
using Mapr.Host.Input;

namespace Mapr.Host.Scenarios;

/// <summary>
/// Reads HOCON with Akka's parser, into a JSON tree whose leaves are all text. That parser recurses without limit and
/// passes over unbalanced brackets in silence, so the text is vetted first.
/// </summary>
internal static partial class HoconText
{
    public const int MostBytes = 16 << 20;
    public const int MostNesting = 32;

    public static string ReadFile(string path, string? encoding) => TextFile.ReadAll(path, encoding, MostBytes);

    public static JsonObject Parse(string text, string source)
    {
        Vet(text, source);
        try
        {
            return ToJson(Parser.Parse(text + "\n", _ => throw new FormatException("include is not supported")).Value) as JsonObject ?? [];
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            throw new InvalidInputException(
                $"{source}: not valid HOCON: {failure.Message.TrimEnd('.')}. Quote any text that has punctuation in it.", failure);
        }
    }

    private static void Vet(string text, string source)
    {
        Stack<Match> open = [];
        foreach (Match token in Tokens().Matches(text))
        {
            string? mistake = token.Value switch
            {
                "{" or "[" when open.Count >= MostNesting => $"nested more than {MostNesting} deep",
                "}" or "]" when !open.TryPop(out var opening) || opening.Value != (token.Value == "}" ? "{" : "[") => $"this {token} closes nothing",
                "\"" => "a quote is never closed",
                "${" => "substitutions (${...}) are not supported",
                _ when token.Groups["dots"].Success => $"a key has more than {MostNesting} parts",
                _ when token.Groups["stray"].Success => $"'{token}' may stand only inside straight double quotes",
                _ => null,
            };
            if (mistake is not null)
            {
                throw At(token, mistake);
            }

            if (token.Value is "{" or "[")
            {
                open.Push(token);
            }
        }

        if (open.TryPop(out var unclosed))
        {
            throw At(unclosed, $"this {unclosed} is never closed");
        }

        InvalidInputException At(Match token, string mistake) =>
            new($"{source}, line {text.AsSpan(0, token.Index).Count('\n') + 1}: {mistake}.");
    }

    private static JsonNode? ToJson(HoconValue value)
    {
        if (value.IsObject())
        {
            return new JsonObject(value.GetObject().Items.Select(field => KeyValuePair.Create(field.Key, ToJson(field.Value))));
        }

        if (value.Values.Any(element => element is HoconArray))
        {
            return new JsonArray([.. value.Values.OfType<HoconArray>().SelectMany(array => array).Select(ToJson)]);
        }

        return value.Values.Count == 0 ? new JsonObject() : JsonValue.Create(value.GetString());
    }

    // Strings and comments come first, so that brackets inside them are passed over.
    [GeneratedRegex(""""
        """[\s\S]*?""" | "(?:[^"\\\n]|\\.)*" | (?:\#|//).* | [{}\[\]"] | \$\{ | (?<dots>(?:\.[^\s.,{}\[\]=:"]*){32}) | (?<stray>[$`^?!@*&\\“”])
        """", RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Tokens();
}
