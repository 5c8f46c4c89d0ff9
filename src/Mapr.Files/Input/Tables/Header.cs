using System.Diagnostics.CodeAnalysis;

namespace Mapr.Files.Input.Tables;

/// <summary>A table's headings and the first rows under them, from which its columns get their roles.</summary>
internal sealed class Header
{
    private readonly Func<Rows> open;
    private readonly List<SampleRow> sample;
    private readonly HashSet<int> claimed = [];
    private string[] roles;
    private Dictionary<string, string> assigned = [];
    private SampleRow row;
    private List<SampleRow> below;

    public Header(
        Func<Rows> open, string file, char? delimiter, List<SampleRow> sample, int at, Reading reading, string[] roles)
    {
        this.open = open;
        this.sample = sample;
        this.roles = roles;
        File = file;
        Delimiter = delimiter;
        Reading = reading;
        MoveTo(at);
    }

    public Reading Reading { get; }

    /// <summary>The titles.</summary>
    public IReadOnlyList<SampleRow> Above { get; private set; }

    /// <summary>The first rows of the body.</summary>
    public IReadOnlyList<SampleRow> Below => below;

    /// <summary>The heading that was guessed to mean each role.</summary>
    public OrderedDictionary<string, string> Guesses { get; } = [];

    /// <summary>Whether each row is an item's, so that a column headed item is no surprise.</summary>
    public bool ListsItems { get; set; }

    public string File { get; }

    public char? Delimiter { get; }

    public string[] Cells { get; private set; }

    /// <summary>How many columns without a heading come before the first that has one.</summary>
    public int LeadingUnnamed =>
        Array.FindIndex(Cells, cell => !Headings.IsUnnamed(cell)) is var named and >= 0 ? named : Cells.Length;

    public Place At(int? column = null) => At(row.Number, column);

    public Place At(int number, int? column) =>
        new(File, number, column, column is { } known && known < Cells.Length ? Cells[known] : null);

    /// <summary>Takes another of the rows at the top for the header.</summary>
    [MemberNotNull(nameof(row), nameof(below), nameof(Above), nameof(Cells))]
    public void MoveTo(int at)
    {
        (Above, row, below) = (sample[..at], sample[at], sample[(at + 1)..]);
        Cells = row.Cells;
        if (Array.FindIndex(Cells, cell => cell.StartsWith(Rows.NoValue)) is var column and >= 0)
        {
            throw new Place(File, row.Number, column).Refuse($"the heading holds {Cells[column][1..]}.");
        }

        assigned = Reading.Requests.Assign(roles, Cells);
    }

    /// <summary>
    /// A survey may head its columns in two rows: a question above the first of its columns, and the options below.
    /// They are joined as one-row forms write them, such as "Rank the rooms [101]".
    /// </summary>
    public void JoinSecondRow()
    {
        string[] questions = Cells;
        bool IsUnheaded(int column) => column >= questions.Length || questions[column] is "";
        if (below is [var texts, var codes, ..] && codes[0].StartsWith("{\"ImportId\"", StringComparison.Ordinal))
        {
            // Qualtrics writes the questions' numbers, then their texts, and then codes for itself.
            Reading.Note(At(texts.Number, null), "took this for the header, and skipped the rows above and below it.");
            (Cells, row, below) = (texts.Cells, codes, below[2..]);
            Assign([]);
            return;
        }

        if (below is not [var options, _, ..] || questions[0] is "" || options[0] is not ""
            || !options.Cells.Where((option, column) => option is not "" && IsUnheaded(column)).Any())
        {
            return;
        }

        Cells = new string[Math.Max(questions.Length, options.Cells.Length)];
        for (int column = 0, asked = 0; column < Cells.Length; column++)
        {
            asked = IsUnheaded(column) ? asked : column;
            bool isOption = options[column] is not ""
                && (asked < column || (IsUnheaded(column + 1) && options[column + 1] is not ""));
            Cells[column] = isOption ? $"{questions[asked]} [{options[column]}]"
                : asked == column ? questions[asked] : "";
        }

        Reading.Note(At(), "read this row and the next as one header.");
        (row, below) = (options, below[1..]);
        Assign([]);
    }

    /// <summary>
    /// Lets the user give the columns more roles, once the table's shape shows that it can have them.
    /// </summary>
    public void Assign(string[] moreRoles) =>
        assigned = Reading.Requests.Assign(roles = [.. roles, .. moreRoles], Cells);

    /// <summary>Opens the table, ready to move to the first row under the header.</summary>
    public Rows OpenBody()
    {
        var rows = open();
        while (rows.Number < row.Number && rows.Next())
        {
            // Titles and the header itself.
        }

        return rows;
    }

    /// <summary>
    /// R's write.table gives its first column, the row names, no cell in the header. Where another column holds the
    /// names, rows that are too long look much the same, so it then takes more signs of R.
    /// </summary>
    public void AllowForRowNames(bool namesHaveHeading)
    {
        bool oneShort = Delimiter is not null && below.Count > 0 && LeadingUnnamed == 0
            && below.TrueForAll(sample => sample.Count == row.Count + 1)
            && below.Exists(sample => sample.Cells.Length > Cells.Length);
        if (oneShort && (!namesHaveHeading || (HoldsRowNumbers(0) && (Delimiter != ',' || below[0].StartsQuoted))))
        {
            Cells = ["", .. Cells];
        }
    }

    /// <summary>The column that the user gave the role whose name is the first of the words.</summary>
    public int? Given(string[] words) =>
        assigned.TryGetValue(words[0], out string? heading) ? Array.IndexOf(Cells, heading) : null;

    /// <summary>Whether a column is still open to any role: it has been given none, and is not to be ignored.</summary>
    public bool IsFree(int column) =>
        !assigned.ContainsValue(Cells[column]) && !IsIgnored(column) && !IsClaimed(column);

    /// <summary>Marks columns as read by another reader, so that no search finds them and no note lists them.</summary>
    public void Claim(params IEnumerable<int?> columns) => claimed.UnionWith(columns.OfType<int>());

    public bool IsClaimed(int column) => claimed.Contains(column);

    /// <summary>Has the rows under the header judged by the amounts that the user gave to their words.</summary>
    public void ApplyScale() => below =
        below.ConvertAll(row => row with { Cells = [.. row.Cells.Select(cell => Reading.Words.Find(cell) ?? cell)] });

    public bool IsIgnored(int column) => Reading.Requests.Ignores(Cells[column]);

    public int[] Free(Func<int, bool> fits) =>
        [.. Enumerable.Range(0, Cells.Length).Where(column => IsFree(column) && fits(column))];

    /// <summary>The one free column that fits a role, if there is any.</summary>
    public int? Only(string role, Func<int, bool> fits) => Free(fits) switch
    {
        [] => null,
        [var only] => only,
        [var first, var second, ..] => throw Reading.Mistakes.Fatal(
            At(second),
            $"this and column {first + 1} {Mistakes.Quote(Cells[first])} both give the {role}; "
            + $"choose with --column {role}=HEADING, or rename one."),
    };

    /// <summary>The one column that was given the role, or else is headed by one of the words.</summary>
    public int? Find(string[] words) => Given(words) ?? Only(words[0], column => Headings.Is(Cells[column], words));

    /// <summary>The column headed by the first of the words, or failing that by one of the others.</summary>
    public int? FindPreferringFirst(string[] words) => Find(words[..1]) ?? Find(words);

    /// <summary>The column of names with the most telling heading: one of the words, or else name or id.</summary>
    public int? FindNames(string[] words, Func<string, bool>? isTaken = null) => Given(words)
        ?? words.Concat(Headings.Name)
            .Select(word => Only(
                words[0], column => Headings.Is(Cells[column], [word]) && isTaken?.Invoke(Cells[column]) != true))
            .FirstOrDefault(column => column is not null);

    /// <summary>
    /// Where no heading says which column has the names, they come first. A first column without a heading is only an
    /// index if it holds row numbers and the column after it holds text under a heading that means nothing else.
    /// </summary>
    public int? GuessNames(Func<string, bool> isTaken)
    {
        int named = LeadingUnnamed;
        while (named < Cells.Length && IsIgnored(named))
        {
            named++;
        }

        int? spare = named < Cells.Length && !isTaken(Cells[named]) ? named : null;
        for (int column = LeadingUnnamed - 1; column >= 0; column--)
        {
            if (below.Count == 0 || below.Exists(sample => sample[column].Length > 0))
            {
                return spare is not null && HoldsRowNumbers(column) && HoldsText(named) ? spare : column;
            }
        }

        return spare;
    }

    /// <summary>Whether the top of a column has remarks in it.</summary>
    public bool HoldsSomeText(int column) => below.Exists(sample => AmountText.IsOtherText(sample[column]));

    public bool HoldsSomeAmount(int column) => Filled(column).Any(cell => AmountText.Guess(cell) is not null);

    /// <summary>Whether the top of a column has something in it, and more than half of that is of a kind.</summary>
    public bool HoldsMostly(int column, Func<string, bool> isOfKind) =>
        2 * Filled(column).Count(isOfKind) > Filled(column).Count();

    /// <summary>The cells at the top of a column that are not blank.</summary>
    public IEnumerable<string> Filled(int column) =>
        below.Select(sample => sample[column]).Where(cell => !AmountText.IsBlank(cell));

    public bool HoldsRowNumbers(int column) =>
        below.TrueForAll(sample => sample[column].Length > 0 && sample[column].All(char.IsAsciiDigit));

    private bool HoldsText(int column) =>
        below.Count > 0 && below.TrueForAll(sample => AmountText.IsOtherText(sample[column]));
}
