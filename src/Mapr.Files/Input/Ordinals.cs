using System.Text.RegularExpressions;

namespace Mapr.Files.Input;

/// <summary>Places in a ranking as forms write them: 1st, second, Choice 3.</summary>
internal static partial class Ordinals
{
    private const int Longest = 300;

    private static readonly string[] Spelt =
        ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];

    private static readonly string[] Endings = ["st", "nd", "rd", "th", "e", "er", "re", "ère", "ème", "º", "ª"];

    private static readonly string[] Choosing =
    [
        "choice", "choices", "preference", "pref", "pick", "rank", "wish", "priority",
        "wahl", "wunsch", "choix", "voeu", "vœu", "opción", "preferencia", "scelta", "keuze",
    ];

    /// <summary>
    /// The rank in a cell that has words but says nothing else. Null for a plain number, or a room such as E2.
    /// </summary>
    public static int? InCell(string text) => Tokens(text) is var tokens && tokens.Count(IsPlace) == 1
        && !tokens.All(IsNumber) && text is not [.., >= '0' and <= '9', 'E']
        && tokens.Index().All(token => IsPlace(token.Item) || Choosing.Contains(token.Item)
            || (Endings.Contains(token.Item) && token.Index > 0 && IsNumber(tokens[token.Index - 1])))
            ? PlaceIn(tokens)
            : null;

    /// <summary>Which choice a column holds, when its heading is like "Your 2nd choice of room".</summary>
    public static int? InHeading(string heading) =>
        Tokens(heading) is var tokens && tokens.Any(Choosing.Contains) ? PlaceIn(tokens) : InCell(heading);

    // In "Q4: 2nd choice of 3" the ordinal counts, and in "Q4: choice 2" the last number.
    private static int? PlaceIn(string[] tokens)
    {
        int? place = null;
        for (int at = 0; at < tokens.Length; at++)
        {
            if (Array.IndexOf(Spelt, tokens[at]) is var spelt and >= 0)
            {
                return spelt + 1;
            }

            if (int.TryParse(tokens[at], out int number))
            {
                place = number;
                if (at + 1 < tokens.Length && Endings.Contains(tokens[at + 1]))
                {
                    break;
                }
            }
        }

        return place;
    }

    private static bool IsNumber(string token) => char.IsAsciiDigit(token[0]);

    private static bool IsPlace(string token) => IsNumber(token) || Spelt.Contains(token);

    private static string[] Tokens(string text) =>
        text.Length > Longest ? [] : [.. Token().Matches(text.ToLowerInvariant()).Select(match => match.Value)];

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex Token();
}
