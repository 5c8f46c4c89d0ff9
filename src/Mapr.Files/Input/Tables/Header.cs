using Mapr.Files.Input.Amounts;

namespace Mapr.Files.Input.Tables;

/// <summary>A table's headings and the first rows under them, from which its columns get their roles.</summary>
internal sealed class Header
{
    private readonly Func<Rows> open;
    private readonly SampleRow row;
    private readonly List<SampleRow> below;

    /// <summary>The sample starts with the header's own row.</summary>
    public Header(Func<Rows> open, string file, char? delimiter, List<SampleRow> sample)
    {
        this.open = open;
        File = file;
        Delimiter = delimiter;
        row = sample[0];
        below = sample[1..];
        Cells = row.Cells;
    }

    public string File { get; }

    public char? Delimiter { get; }

    public string[] Cells { get; private set; }

    /// <summary>How many columns without a heading come before the first that has one.</summary>
    public int LeadingUnnamed =>
        Array.FindIndex(Cells, cell => !Headings.IsUnnamed(cell)) is var named and >= 0 ? named : Cells.Length;

    public Place At(int? column = null) => At(row.Number, column);

    public Place At(int number, int? column) =>
        new(File, number, column, column is { } known && known < Cells.Length ? Cells[known] : null);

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

    /// <summary>The one column headed by one of the words, leaving out headings that mean something else.</summary>
    public int? Find(string[] words, Mistakes mistakes, Func<string, bool>? isTaken = null)
    {
        int? found = null;
        for (int column = 0; column < Cells.Length; column++)
        {
            if (isTaken?.Invoke(Cells[column]) == true || !Headings.Is(Cells[column], words))
            {
                continue;
            }

            found = found is not { } first ? column : throw mistakes.Fatal(
                At(column),
                $"this and column {first + 1} {Mistakes.Quote(Cells[first])} both give the {words[0]}; "
                + "rename or remove one.");
        }

        return found;
    }

    /// <summary>The column headed by the first of the words, or failing that by one of the others.</summary>
    public int? FindPreferringFirst(string[] words, Mistakes mistakes) =>
        Find(words[..1], mistakes) ?? Find(words, mistakes);

    /// <summary>The column of names with the most telling heading: one of the words, or else name or id.</summary>
    public int? FindNames(string[] words, Mistakes mistakes, Func<string, bool>? isTaken = null)
    {
        foreach (string word in (string[])[.. words, .. Headings.Name])
        {
            if (Find([word], mistakes, isTaken) is { } column)
            {
                return column;
            }
        }

        return null;
    }

    /// <summary>
    /// Where no heading says which column has the names, they come first. A first column without a heading is only an
    /// index if it holds row numbers and the column after it holds text under a heading that means nothing else.
    /// </summary>
    public int? GuessNames(Func<string, bool> isTaken)
    {
        int named = LeadingUnnamed;
        int? spare = named < Cells.Length && !isTaken(Cells[named]) ? named : null;
        for (int column = named - 1; column >= 0; column--)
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

    private bool HoldsRowNumbers(int column) =>
        below.TrueForAll(sample => sample[column].Length > 0 && sample[column].All(char.IsAsciiDigit));

    private bool HoldsText(int column) =>
        below.Count > 0 && below.TrueForAll(sample => AmountText.IsOtherText(sample[column]));
}
