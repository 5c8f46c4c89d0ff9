using System.Text.Json;
using Mapr.Core;

namespace Mapr.Experiments.Hocon;

/// <summary>A place in a HOCON text, and the strings, spaces and comments that start there.</summary>
/// <param name="text">With line feeds for line ends.</param>
/// <param name="source">Its name, for mistakes.</param>
/// <param name="isFlag">Whether it was typed as a flag, where nobody means # or // as a comment.</param>
internal sealed class HoconScanner(string text, string source, bool isFlag)
{
    private const string Punctuation = "\"{}[]:=,#\n";
    private const string Reserved = "$`^?!@*&\\“”";
    private const string TripleQuote = "\"\"\"";

    public int Position { get; private set; }

    /// <summary>Null at the end.</summary>
    public char? Next => Position < text.Length ? text[Position] : null;

    public ReadOnlySpan<char> Rest => text.AsSpan(Position);

    public ReadOnlySpan<char> Passed => text.AsSpan(0, Position);

    private bool AtComment => Next == '#' || Rest.StartsWith("//");

    public bool Take(char expected)
    {
        bool isThere = Next == expected;
        Position += isThere ? 1 : 0;
        return isThere;
    }

    /// <summary>Passes over spaces and comments, and says whether a line ended among them.</summary>
    public bool SkipBlanks()
    {
        int start = Position;
        for (TakeSpaces(); Next == '\n' || AtComment; TakeSpaces())
        {
            Position += Next == '\n' ? 1
                : isFlag ? throw Mistake("# and // start a comment; put the text in double quotes")
                : Rest.IndexOf('\n') is >= 0 and int end ? end : Rest.Length;
        }

        return Passed[start..].Contains('\n');
    }

    /// <summary>The strings up to the next punctuation, with the spaces between them but not those around.</summary>
    public List<(string Text, bool IsQuoted)> TakeStrings()
    {
        List<(string, bool)> strings = [];
        for (string gap = ""; Next is { } next && (next == '"' || !Punctuation.Contains(next)) && !AtComment;)
        {
            strings.AddRange(gap is "" ? [] : [(gap, false)]);
            strings.Add(next == '"' ? (TakeQuoted(), true) : (TakeUnquoted(), false));
            gap = TakeSpaces();
        }

        return strings;
    }

    /// <summary>
    /// A file's name as it was typed, up to the end of the flag or of its place in a list or block. In quotes, a name
    /// whose backslashes are all doubled is HOCON, and any other has no escapes.
    /// </summary>
    public List<(string Text, bool IsQuoted)> TakePath(bool isWholeFlag)
    {
        if (Next != '"')
        {
            string typed = TakeWhile(letter => isWholeFlag || letter is not (',' or ']' or '}' or '\n')).TrimEnd();
            return typed is "" ? [] : [(typed, false)];
        }

        string quoted = Rest[1..].IndexOf('"') is >= 0 and int length ? Rest.Slice(1, length).ToString() : "";
        if (!quoted.Replace(@"\\", "", StringComparison.Ordinal).Contains('\\'))
        {
            return TakeStrings();
        }

        Position += quoted.Length + 2;
        return [(quoted, true)];
    }

    public InvalidInputException Mistake(string what, int? at = null) =>
        new($"{source}{(isFlag ? "" : $", line {text.AsSpan(0, at ?? Position).Count('\n') + 1}")}: {what}.");

    private static bool IsSpace(char letter) => letter != '\n' && (char.IsWhiteSpace(letter) || letter == '\uFEFF');

    private string TakeSpaces() => TakeWhile(IsSpace);

    private string TakeUnquoted() => TakeWhile(letter =>
        Rest.StartsWith("${") ? throw Mistake("substitutions (${...}) are not supported")
        : Rest.StartsWith("+=") ? throw Mistake("+= is not supported; write the whole list")
        : Reserved.Contains(letter) ? throw Mistake($"'{letter}' may stand only inside straight double quotes")
        : !IsSpace(letter) && !Punctuation.Contains(letter) && !AtComment);

    private string TakeWhile(Predicate<char> belongs)
    {
        int start = Position;
        while (Next is { } letter && belongs(letter))
        {
            Position++;
        }

        return text[start..Position];
    }

    private string TakeQuoted()
    {
        int start = Position;
        if (Rest.StartsWith(TripleQuote))
        {
            Position =
                text.IndexOf(TripleQuote, start + TripleQuote.Length, StringComparison.Ordinal) is >= 0 and int end
                ? end
                : throw Mistake("a quote is never closed");
            TakeWhile(letter => letter == '"');
            return text[(start + TripleQuote.Length)..(Position - TripleQuote.Length)];
        }

        for (Position++; !Take('"'); Position += Next == '\\' ? 2 : 1)
        {
            if (Next is null or '\n')
            {
                throw Mistake("a quote is never closed", start);
            }
        }

        try
        {
            // HOCON's quoted strings are JSON's, but people put tabs in them.
            return JsonElement.Parse(text[start..Position].Replace("\t", @"\t")).GetString()!;
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException or ArgumentException)
        {
            throw Mistake(@"a quoted text has a control character or an unknown escape; write \\ or / for \", start);
        }
    }
}
