using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Akka.Configuration.Hocon;
using Mapr.Core;
using Mapr.Files.Input.Text;

namespace Mapr.Host.Scenarios;

/// <summary>
/// Reads HOCON with Akka's parser, into a JSON tree whose leaves are all text. That parser recurses without limit,
/// passes over unbalanced brackets and never returns from a key inside a list, so the text is vetted first.
/// </summary>
internal static partial class HoconText
{
    public const int MostBytes = 16 << 20;
    public const int MostNesting = 32;

    // The parser ends a comment only at a line feed, so in a file of bare carriage returns it would swallow the rest.
    public static string ReadFile(string path, string? encoding) =>
        TextFile.ReadAll(path, encoding, MostBytes).ReplaceLineEndings("\n");

    public static JsonObject Parse(string text, string source)
    {
        string prepared = Prepare(text, source);
        try
        {
            var root = Parser.Parse(prepared, _ => throw new FormatException("include is not supported"));
            return ToJson(root.Value) as JsonObject ?? [];
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            string cause = failure.Message.TrimEnd().TrimEnd('.');
            throw new InvalidInputException($"{source}: not valid HOCON: {cause}", failure);
        }
    }

    /// <summary>
    /// Refuses what the parser would mishandle, and ends keys with line breaks, since it rejects some commas.
    /// </summary>
    public static string Prepare(string text, string source)
    {
        Stack<Match> open = [];
        string prepared = Tokens().Replace(text, token =>
        {
            bool inList = open.TryPeek(out var innermost) && innermost.Value == "[";
            if (MistakeIn(token, open.Count, inList) is { } mistake)
            {
                throw At(token, mistake);
            }

            if (token.Value is "{" or "[")
            {
                open.Push(token);
            }
            else if (token.Value is "}" or "]")
            {
                open.Pop();
            }

            return token.Value == "," && !inList ? "\n" : token.Value;
        });
        return open.TryPop(out var unclosed) ? throw At(unclosed, $"this {unclosed} is never closed") : prepared + "\n";

        InvalidInputException At(Match token, string mistake) =>
            new($"{source}, line {text.AsSpan(0, token.Index).Count('\n') + 1}: {mistake}.");
    }

    private static string? MistakeIn(Match token, int depth, bool inList) => token.Value switch
    {
        "{" or "[" when depth >= MostNesting => $"nested more than {MostNesting} deep",
        "}" or "]" when depth == 0 || inList != (token.Value == "]") => $"this {token} closes nothing",
        "=" or ":" when inList => $"'{token}' in a list needs braces around its key, or quotes around its text",
        "\"" => "a quote is never closed",
        "${" => "substitutions (${...}) are not supported",
        _ when token.Groups["joined"].Success => "a comma is missing between two blocks or lists",
        _ when token.Groups["dots"].Success => $"a key has more than {MostNesting} parts",
        _ when token.Groups["stray"].Success => $"'{token}' may stand only inside straight double quotes",
        _ => null,
    };

    public static JsonNode? ToJson(HoconValue value)
    {
        if (value.IsObject())
        {
            return new JsonObject(
                value.GetObject().Items.Select(field => KeyValuePair.Create(field.Key, ToJson(field.Value))));
        }

        if (value.Values.Any(element => element is HoconArray))
        {
            // A comma at the start of a line leaves an element with nothing in it.
            var elements = value.Values.OfType<HoconArray>().SelectMany(array => array);
            return new JsonArray([.. elements.Where(element => element.Values.Count > 0).Select(ToJson)]);
        }

        return value.Values.Count == 0 ? new JsonObject() : JsonValue.Create(value.GetString());
    }

    // Strings and comments come first, so that brackets inside them are passed over.
    [GeneratedRegex(""""
        """[\s\S]*?""" | "(?:[^"\\\n]|\\.)*" | (?:\#|//).*
        | (?<joined>(?<=[}\]])[\ \t]*[{\[]) | [{}\[\]",=:] | \$\{
        | (?<dots>(?:\.[^\s.,{}\[\]=:"]*){32}) | (?<stray>[$`^?!@*&\\“”])
        """", RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Tokens();
}
