using System.Text;

namespace Mapr.Files.Input;

/// <summary>
/// Unicode's form C for the letters that names are written in. Without ICU, string.Normalize returns its text
/// unchanged, and a market must mean the same on every machine.
/// </summary>
internal static class Composition
{
    private const int FirstSyllable = 0xAC00;
    private const int Vowels = 21;
    private const int Finals = 28;

    private static readonly Dictionary<(char Letter, char Mark), char> Joined = Accents.Pairs(Accents.Composed)
        .ToDictionary(entry => (entry.Letter, entry.Mark), entry => entry.Whole);

    private static readonly Dictionary<char, (char Letter, char Mark)> Parts =
        Accents.Pairs([.. Accents.Composed, .. Accents.KeptApart])
            .ToDictionary(entry => entry.Whole, entry => (entry.Letter, entry.Mark));

    public static string Compose(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('\0', '\u02FF'))
        {
            return text;
        }

        var parts = new StringBuilder(text.Length);
        foreach (char character in text)
        {
            Decompose(character, parts);
        }

        var whole = new StringBuilder(text.Length);
        int letter = -1;
        foreach (char next in InMarkOrder(parts.ToString()))
        {
            bool reaches = letter >= 0
                && (letter == whole.Length - 1 || Accents.OrderOf(whole[^1]) < Accents.OrderOf(next));
            if (reaches && Join(whole[letter], next) is { } joined)
            {
                whole[letter] = joined;
                continue;
            }

            letter = Accents.OrderOf(next) == 0 ? whole.Length : letter;
            whole.Append(next);
        }

        return whole.ToString();
    }

    private static void Decompose(char character, StringBuilder parts)
    {
        if (!Parts.TryGetValue(character, out var pair))
        {
            parts.Append(character);
            return;
        }

        Decompose(pair.Letter, parts);
        if (pair.Mark != Accents.None)
        {
            parts.Append(pair.Mark);
        }
    }

    private static char[] InMarkOrder(string text)
    {
        char[] sorted = text.ToCharArray();
        for (int start = 0, end = 0; start < text.Length; start = ++end)
        {
            while (end < text.Length && Accents.OrderOf(text[end]) > 0)
            {
                end++;
            }

            if (end - start > 1)
            {
                text[start..end].OrderBy(Accents.OrderOf).ToArray().CopyTo(sorted, start);
            }
        }

        return sorted;
    }

    // Hangul syllables are numbered by their consonant, vowel and final.
    private static char? Join(char letter, char mark) => (letter, mark) switch
    {
        ( >= '\u1100' and <= '\u1112', >= '\u1161' and <= '\u1175') =>
            (char)(FirstSyllable + ((((letter - '\u1100') * Vowels) + mark - '\u1161') * Finals)),
        ( >= '\uAC00' and <= '\uD7A3', >= '\u11A8' and <= '\u11C2') when (letter - FirstSyllable) % Finals == 0 =>
            (char)(letter + mark - '\u11A7'),
        _ => Joined.TryGetValue((letter, mark), out char whole) ? whole : null,
    };
}
