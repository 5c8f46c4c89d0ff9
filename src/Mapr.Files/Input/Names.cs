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

        string trimmed = name.Replace('\u00A0', ' ').Replace('\u202F', ' ').AsSpan().Trim().Trim(Padding).ToString();
        try
        {
            return trimmed.Normalize();
        }
        catch (ArgumentException)
        {
            // Code points that are not characters have no normal form.
            return trimmed;
        }
    }

    /// <summary>The same, with no allocation for a name that is already clean.</summary>
    public static ReadOnlySpan<char> Normalize(ReadOnlySpan<char> name) =>
        name.IsEmpty || (name[0] > ' ' && name[^1] > ' ' && Ascii.IsValid(name)) ? name : Normalize(name.ToString());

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
