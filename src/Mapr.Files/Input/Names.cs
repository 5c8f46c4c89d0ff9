using System.Text;
using Fastenshtein;

namespace Mapr.Files.Input;

/// <summary>The names of buyers, items and groups: text, compared exactly once what cannot be seen is gone.</summary>
internal static class Names
{
    // Spaces, and what is left behind by joined files (byte-order mark), web pages and fixed-width exports.
    private const string Padding = " \t\r\n\uFEFF\u200B\u200E\u200F\0";

    /// <summary>Trims a name, makes its no-break spaces plain and composes its accents (Unicode form C).</summary>
    public static string Normalize(string name)
    {
        if (Ascii.IsValid(name))
        {
            return name.AsSpan().Trim(Padding) is var inner && inner.Length < name.Length ? inner.ToString() : name;
        }

        return Composition.Compose(
            name.Replace('\u00A0', ' ').Replace('\u202F', ' ').AsSpan().Trim().Trim(Padding).ToString());
    }

    /// <summary>The same, with no allocation for a name that is already clean.</summary>
    public static ReadOnlySpan<char> Normalize(ReadOnlySpan<char> name) =>
        name.IsEmpty || (name[0] > ' ' && name[^1] > ' ' && Ascii.IsValid(name)) ? name : Normalize(name.ToString());

    /// <summary>Whether two names differ only in a number or a last letter, as b7 and b12 or x and y do.</summary>
    public static bool AreOfASeries(string one, string other)
    {
        static string Pattern(string name) => name is [_] or [.., ' ' or '_' or '-', _] && char.IsAsciiLetter(name[^1])
            ? name[..^1] + "\0"
            : string.Concat(name.Where(character => !char.IsAsciiDigit(character)));
        return Pattern(one) == Pattern(other);
    }

    /// <summary>The known name that this one is most likely a slip for, or null when none is close.</summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        var typed = new Levenshtein(name.ToUpperInvariant());
        int tooFar = Math.Min(name.Length, 1 + Math.Clamp((name.Length + 1) / 3, 1, 3));
        string? nearest = null;
        foreach (string candidate in known)
        {
            if (Math.Abs(candidate.Length - name.Length) < tooFar
                && typed.DistanceFrom(candidate.ToUpperInvariant()) is var distance && distance < tooFar)
            {
                (nearest, tooFar) = (candidate, distance);
            }
        }

        return nearest;
    }
}
