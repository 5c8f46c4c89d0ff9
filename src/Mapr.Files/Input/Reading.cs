namespace Mapr.Files.Input;

/// <summary>One reading of a market's files: what the user asked for, and what she has to be told.</summary>
internal sealed class Reading(ReadOptions options, bool scalesAmounts, CancellationToken cancellation)
{
    private readonly List<string> notes = [];

    public ReadOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public Mistakes Mistakes { get; } = new();

    public Requests Requests { get; } = new(options);

    /// <summary>Whether a heading such as "cap ($'000)" multiplies the amounts under it.</summary>
    public bool ScalesAmounts => scalesAmounts;

    /// <summary>Whether an earlier reading found rankings, beside which a column such as max counts people.</summary>
    public bool ExpectsRankings { get; init; }

    public bool FoundRankings { get; set; }

    /// <summary>
    /// Whether the items table has a heading that means one thing beside rankings and another beside values.
    /// </summary>
    public bool HasAmbiguousBounds { get; set; }

    public WordScale Words { get; } = new(options.Scale);

    public Denominations Denominations { get; } = new();

    /// <summary>The rows that were taken for footnotes. One that the values then call an item was none.</summary>
    public HashSet<string> Skipped { get; } = [];

    public HashSet<string> UnknownItems { get; } = [];

    public IEnumerable<string> Notes => notes.Distinct();

    /// <summary>Tells of something that was left unused or read by a guess.</summary>
    public void Note(Place place, string text) => notes.Add($"{place}: {text}".ReplaceLineEndings(" "));
}
