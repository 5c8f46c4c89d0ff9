namespace Mapr.Files.Input.Tables;

/// <summary>The words that head columns. The first of each list is the one Mapr writes.</summary>
internal static class Headings
{
    /// <summary>How much of a heading is looked at.</summary>
    public const int Longest = 100;

    public static readonly string[] Item = ["item", "items", "good", "product", "object", "house", "lot"];
    public static readonly string[] Buyer = ["buyer", "buyers", "bidder", "agent", "customer", "applicant"];
    public static readonly string[] Name = ["name", "names", "id", "label"];
    public static readonly string[] Floor = ["floor", "lower", "min", "minimum", "reserve", "lowerbound"];
    public static readonly string[] Cap = ["cap", "upper", "max", "maximum", "ceiling", "upperbound"];
    public static readonly string[] Units = ["units", "quantity", "supply", "capacity", "qty", "stock", "copies"];
    public static readonly string[] Value = ["value", "values", "valuation", "utility", "bid", "wtp"];
    public static readonly string[] Group = ["group", "groups", "category", "segment", "type", "class"];
    public static readonly string[] Rank = ["rank", "ranks", "ranking"];
    public static readonly string[] Chances = ["chances", "chance"];
    public static readonly string[] Priority = ["priority", "priorities"];

    /// <summary>Whether a heading is one of the words: "Min. price (USD)" is min, and "buyer_id" is buyer.</summary>
    public static bool Is(string heading, string[] words) => words.Contains(Key(heading));

    /// <summary>Whether a heading is blank, or is what pandas or R calls a column that had none.</summary>
    public static bool IsUnnamed(string heading) =>
        heading is "" or "...1" || heading.StartsWith("Unnamed: ", StringComparison.Ordinal);

    /// <summary>A heading's words in lower case, without a remark in brackets.</summary>
    public static string[] WordsOf(string heading)
    {
        int end = heading.AsSpan().IndexOfAny('(', '[') is var bracket and > 0 ? bracket : heading.Length;
        char[] letters = heading.ToCharArray(0, Math.Min(end, Longest));
        for (int at = 0; at < letters.Length; at++)
        {
            letters[at] = char.IsLetterOrDigit(letters[at]) ? char.ToLowerInvariant(letters[at]) : ' ';
        }

        return new string(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    private static string Key(string heading)
    {
        string key = string.Concat(WordsOf(heading)).Replace("price", "", StringComparison.Ordinal);
        foreach (string suffix in Name)
        {
            if (key.EndsWith(suffix, StringComparison.Ordinal) && key[..^suffix.Length] is var stem
                && (Item.Contains(stem) || Buyer.Contains(stem) || Group.Contains(stem)))
            {
                return stem;
            }
        }

        return key;
    }
}
