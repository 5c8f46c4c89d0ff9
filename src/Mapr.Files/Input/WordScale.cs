using System.Globalization;

namespace Mapr.Files.Input;

/// <summary>The values that the user gave to words with --scale, whatever their letter case.</summary>
internal sealed class WordScale
{
    private readonly Dictionary<string, string> amountOfWord = new(StringComparer.OrdinalIgnoreCase);

    public WordScale(IReadOnlyDictionary<string, decimal?> values)
    {
        foreach (var (word, value) in values)
        {
            if (!amountOfWord.TryAdd(Names.Normalize(word), value?.ToString(CultureInfo.InvariantCulture) ?? ""))
            {
                throw new Place("--scale").Refuse($"{Mistakes.Quote(word)} is given twice.");
            }
        }
    }

    public bool IsEmpty => amountOfWord.Count == 0;

    public bool WasUsed { get; private set; }

    /// <summary>Advice on the words that still need a value.</summary>
    public static string Offer(IEnumerable<string> words) =>
        $"To rate in words, give a value to each of {Mistakes.List([.. words])}, as in --scale yes=2,maybe=1,no= "
        + "where nothing after = is a blank.";

    /// <summary>
    /// The amount of a word, written with a decimal point. Empty for a blank, and null for other text.
    /// </summary>
    public string? Find(ReadOnlySpan<char> word)
    {
        string? amount = IsEmpty ? null : amountOfWord.GetValueOrDefault(Names.Normalize(word.ToString()));
        WasUsed |= amount is not null;
        return amount;
    }
}
