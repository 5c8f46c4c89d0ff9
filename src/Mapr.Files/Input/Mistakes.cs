using Mapr.Core;

namespace Mapr.Files.Input;

/// <summary>Collects the mistakes in a market's files, so that one run reports many.</summary>
internal sealed class Mistakes
{
    public const int MostCounted = 1_000;

    private const int MostShown = 20;
    private const int MostListed = 8;
    private const int LongestQuote = 60;

    private readonly List<string> shown = [];
    private int count;

    /// <summary>Text from a file, shortened to fit in a message.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        text.Length > LongestQuote ? $"'{text[..LongestQuote]}...'" : $"'{text}'";

    /// <summary>Text from a file as a flag's value, whole and in the quotes that a shell needs.</summary>
    public static string Argument(string text) => text.Length > InputLimits.NameLength ? Quote(text)
        : text.Contains('\'') && !text.AsSpan().ContainsAny("\"$`\\!") ? $"\"{text}\""
        : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>The first few of some names, and how many more there are.</summary>
    public static string List(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(MostListed).Select(name => Quote(name)))
        + (names.Count > MostListed ? $" and {names.Count - MostListed} more" : "");

    public static string DidYouMean(string name, IEnumerable<string> known) =>
        Names.Nearest(name, known) is { } nearest ? $" Did you mean {Quote(nearest)}?" : "";

    /// <summary>Adds a mistake, and gives up on a file that is nothing but mistakes.</summary>
    public void Add(Place place, string cause)
    {
        if (++count <= MostShown)
        {
            shown.Add($"{place}: {cause}".ReplaceLineEndings(" "));
        }
        else if (count == MostCounted)
        {
            throw Report("at least ");
        }
    }

    /// <summary>Adds a mistake that makes reading on pointless, and returns everything found for throwing.</summary>
    public InvalidInputException Fatal(Place place, string cause)
    {
        Add(place, cause);
        return Report();
    }

    /// <summary>A "did you mean" to end a cause with. The search is skipped when it would not be shown.</summary>
    public string Suggest(string name, IEnumerable<string> known) =>
        count < MostShown ? DidYouMean(name, known) : "";

    public void ThrowIfAny()
    {
        if (count > 0)
        {
            throw Report();
        }
    }

    private InvalidInputException Report(string bound = "") =>
        new(string.Join('\n', shown) + (count > MostShown ? $"\nand {bound}{count - MostShown} more" : ""));
}
