using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Mapr.Core;
using Mapr.Files.Input;
using Mapr.Files.Input.Text;

namespace Mapr.Experiments.Hocon;

/// <summary>
/// Reads HOCON into a JSON tree whose leaves are all text. What it accepts means what the specification says. It
/// refuses includes, substitutions and joined blocks or lists. Akka's parser would bring in Akka, and passes over much
/// that it cannot read.
/// </summary>
internal sealed partial class HoconParser
{
    public const int MostBytes = 16 << 20;
    public const int MostNesting = 32;
    private const string NumberAdvice = "write numbers with no thousands separator and with a decimal point";

    private readonly HoconScanner scanner;

    // The keys around the value being read, with null for a list.
    private readonly List<string?> path = [];

    // Blocks that follow a null or another plain value for their key. They replace any earlier block too.
    private readonly HashSet<JsonObject> freshBlocks = [];
    private readonly bool isFlag;

    // Whether the key that a flag sets names a file.
    private bool setsFile;

    private HoconParser(string text, string source, bool isFlag)
    {
        scanner = new HoconScanner(text.Replace("\r\n", "\n").Replace('\r', '\n'), source, isFlag);
        this.isFlag = isFlag;
    }

    /// <summary>In a flag, a file's name is taken as typed: C:\data\rooms has no punctuation and no escapes.</summary>
    private bool ExpectsTypedPath =>
        isFlag && (setsFile || path.FindLast(key => key is not null) is "assembly" or "command");

    public static JsonObject ParseFile(string path, string? encoding) =>
        Parse(TextFile.ReadAll(path, encoding, MostBytes), path);

    public static JsonObject Parse(string text, string source, bool isFlag = false)
    {
        var parser = new HoconParser(text, source, isFlag);
        parser.scanner.SkipBlanks();
        return parser.Whole(parser.Block(isBraced: parser.scanner.Take('{')));
    }

    /// <summary>The one value that a flag gives to a key.</summary>
    public static JsonNode? ParseValue(string key, string text, string source, bool namesFile = false)
    {
        var parser = new HoconParser(text, source, isFlag: true) { setsFile = namesFile };
        string[] keys = key.Split('.');
        parser.path.AddRange(keys is [var first, .., var last] ? [first, last] : keys);
        return parser.Whole(parser.Value());
    }

    /// <summary>Of two values for one key the later stands, unless both are blocks.</summary>
    private void Merge(JsonObject block, string key, JsonNode? value)
    {
        if (value is JsonObject fresh && block.ContainsKey(key) && block[key] is not JsonObject)
        {
            freshBlocks.Add(fresh);
        }

        if (value is JsonObject later && block[key] is JsonObject earlier && !freshBlocks.Contains(later))
        {
            var fields = later.ToList();
            later.Clear();
            fields.ForEach(field => Merge(earlier, field.Key, field.Value));
        }
        else
        {
            block[key] = value;
        }
    }

    private T Whole<T>(T value)
    {
        scanner.SkipBlanks();
        return scanner.Next switch
        {
            null => value,
            ',' => throw scanner.Mistake($"a comma ends the value; {NumberAdvice}, lists in [ ] and text in quotes"),
            _ => throw Unexpected(),
        };
    }

    private JsonObject Block(bool isBraced)
    {
        JsonObject block = [];
        Members(isBraced ? '}' : null, () =>
        {
            string[] keys = Key();
            path.AddRange(keys);
            var value = path.Count <= MostNesting ? Value() : throw TooDeep();
            path.RemoveRange(path.Count - keys.Length, keys.Length);
            Merge(
                block, keys[0], keys[1..].Reverse().Aggregate(value, (inner, key) => new JsonObject { [key] = inner }));
        });
        return block;
    }

    private JsonArray List()
    {
        JsonArray list = [];
        int start = scanner.Position;
        path.Add(null);
        Members(']', () => list.Add(path.Count <= MostNesting ? Value() : throw TooDeep()));
        path.RemoveAt(path.Count - 1);
        return path is ["sweep", ..] && list.All(element => element is JsonValue)
            && SplitsNumbers(scanner.Passed[start..])
            ? throw scanner.Mistake($"a comma here may be part of a number, and would split it; {NumberAdvice}, "
                + "and put a space after each comma between values")
            : list;
    }

    /// <summary>Digits around a comma are one number if zeros follow, or if other commas have spaces.</summary>
    private static bool SplitsNumbers(ReadOnlySpan<char> list) =>
        !list.ContainsAny("\"#/") && (ZerosAfterComma().IsMatch(list)
            || (DigitsAroundComma().IsMatch(list) && SpacedComma().IsMatch(list)));

    /// <summary>Reads what commas or line ends separate, up to the closing bracket or else the end.</summary>
    private void Members(char? closer, Action readOne)
    {
        int opening = scanner.Position;
        bool isSeparated = true;
        for (scanner.SkipBlanks(); closer is { } last ? !scanner.Take(last) : scanner.Next is not null;)
        {
            if (scanner.Next is null)
            {
                throw scanner.Mistake($"this {(closer == '}' ? '{' : '[')} is never closed", opening);
            }

            if (!isSeparated)
            {
                throw Unexpected();
            }

            readOne();
            isSeparated = scanner.SkipBlanks() | scanner.Take(',');
            scanner.SkipBlanks();
        }
    }

    /// <summary>Also takes the sign after the key.</summary>
    private string[] Key()
    {
        int start = scanner.Position;
        var strings = scanner.TakeStrings();
        if (strings is [("include", false), _, ..])
        {
            throw scanner.Mistake("include is not supported; put the keys in this file");
        }

        List<List<string>> parts = [[]];
        foreach (var (text, isQuoted) in strings)
        {
            foreach (var (index, piece) in (isQuoted ? [text] : text.Split('.')).Index())
            {
                parts.AddRange(index > 0 ? [[]] : []);
                parts[^1].AddRange(isQuoted || piece is not "" ? [piece] : []);
            }
        }

        scanner.SkipBlanks();
        string key = Mistakes.Quote(string.Concat(strings.Select(piece => piece.Text)));
        return strings is [] ? throw Unexpected()
            : parts.Count > MostNesting ? throw scanner.Mistake($"a key has more than {MostNesting} parts", start)
            : parts.Exists(part => part is []) ? throw scanner.Mistake($"the key {key} has an empty part", start)
            : scanner.Next == '{' || scanner.Take('=') || scanner.Take(':')
                ? [.. parts.Select(part => string.Concat(part))]
            : throw scanner.Mistake(
                $"{key} is not followed by = and a value" + (char.IsDigit(key[1]) ? $"; {NumberAdvice}" : ""), start);
    }

    private JsonNode? Value()
    {
        scanner.SkipBlanks();
        if (scanner.Take('{'))
        {
            return Block(isBraced: true);
        }

        if (scanner.Take('['))
        {
            return List();
        }

        return (ExpectsTypedPath ? scanner.TakePath(isWholeFlag: scanner.Position == 0) : scanner.TakeStrings()) switch
        {
            [] => throw scanner.Mistake("a value is missing"),
            [("null", false)] => null,
            var strings => string.Concat(strings.Select(piece => piece.Text)),
        };
    }

    private InvalidInputException TooDeep() => scanner.Mistake($"nested more than {MostNesting} deep");

    private InvalidInputException Unexpected() => scanner.Mistake(scanner.Next switch
    {
        '}' or ']' => $"this {scanner.Next} closes nothing",
        '=' or ':' when path is [.., null] =>
            $"'{scanner.Next}' in a list needs braces around its key, or quotes around its text",
        '=' or ':' => $"'{scanner.Next}' needs a key before it on a line of its own, or quotes around its text",
        ',' => "this comma follows no value",
        _ => $"a comma is missing before {Mistakes.Quote(scanner.Rest.ToString().Split('\n')[0])}",
    });

    [GeneratedRegex(@"\d,0\d")]
    private static partial Regex ZerosAfterComma();

    [GeneratedRegex(@"\d,\d")]
    private static partial Regex DigitsAroundComma();

    [GeneratedRegex(@"[\d%], +\d")]
    private static partial Regex SpacedComma();
}
