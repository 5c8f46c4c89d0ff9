namespace Mapr.Files.Input.Tables;

/// <summary>A cursor over the rows under a header, which reports those that do not fit it.</summary>
internal sealed class Table : IDisposable
{
    public static readonly string NameTooLong =
        $"the name is longer than the limit of {InputLimits.NameLength} characters.";

    private readonly int width;
    private readonly NonDataRowFilter nonDataRows;
    private readonly bool filtersEveryRow;
    private readonly CancellationToken cancellation;
    private int firstCount;
    private int rowsRead;

    /// <summary>
    /// With <paramref name="filtersOnRequest"/>, full rows are not checked for being footnotes or headers. That
    /// saves time for a reader that calls <see cref="IsNonDataRow"/> itself on any row that it cannot read.
    /// </summary>
    public Table(Header header, int names, bool filtersOnRequest = false)
    {
        Header = header;
        Rows = header.OpenBody();
        width = header.Cells.Length;
        nonDataRows = new NonDataRowFilter(header, Rows, names);
        filtersEveryRow = !filtersOnRequest || header.Reading.Requests.SkipsRows;
        cancellation = header.Reading.Cancellation;
    }

    public Header Header { get; }

    public Rows Rows { get; }

    /// <summary>Whether a row may end early, as a short list of choices does.</summary>
    public bool MayBeShort { get; init; }

    public Mistakes Mistakes => Header.Reading.Mistakes;

    public static bool IsName(ReadOnlySpan<char> normalized) =>
        normalized.Length is > 0 and <= InputLimits.NameLength && !normalized.StartsWith(Rows.NoValue);

    /// <summary>Moves to the next row that has as many cells as the header.</summary>
    public bool Next()
    {
        while (Rows.Next())
        {
            cancellation.ThrowIfCancellationRequested();
            rowsRead++;
            if ((filtersEveryRow || Rows.Count != width) && IsNonDataRow())
            {
                continue;
            }

            firstCount = firstCount == 0 ? Rows.Count : firstCount;
            if (Rows.Count == width || Fits())
            {
                return true;
            }
        }

        nonDataRows.Note();
        if (Rows.Doubt is { } doubt)
        {
            Header.Reading.Note(new Place(Header.File), doubt);
        }

        return false;
    }

    /// <summary>Whether the current row is a repeated header, a footnote or one that the user said to skip.</summary>
    public bool IsNonDataRow() => nonDataRows.Skips(
        isSetApart: Header.Below is [var first, var second, ..] && second.Number == first.Number + 1
            && Rows.Number >= first.Number + rowsRead);

    public Place At(int column) => Header.At(Rows.Number, column);

    public void Report(int column, string cause) => Mistakes.Add(At(column), cause);

    /// <summary>The name in a cell; empty, and reported, when it is missing or too long.</summary>
    public ReadOnlySpan<char> Name(int column, string kind)
    {
        var name = Names.Normalize(Rows[column]);
        if (IsName(name))
        {
            return name;
        }

        ReportName(column, kind, name);
        return [];
    }

    public void Dispose() => Rows.Dispose();

    private void ReportName(int column, string kind, ReadOnlySpan<char> name) => Report(column, name switch
    {
        [] => $"the {kind} has no name.",
        [Rows.NoValue, .. var what] => $"the cell holds {what}.",
        _ => NameTooLong,
    });

    private bool Fits()
    {
        string hint = Rows.Delimiter == ',' ? " A name or amount with a comma in it needs quotes." : "";
        string skip = Rows.Count == 1 ? " If it is a remark, leave it out with --skip-row TEXT." : "";
        if (Rows.Count < width && Rows.Delimiter is not null && !MayBeShort)
        {
            Report(Rows.Count, $"the row ends after {Rows.Count} of the header's {width} cells.{skip}");
            return false;
        }

        if (Rows.FirstFilled(width) is { } extra)
        {
            Report(extra, $"{Mistakes.Quote(Rows[extra])} is beyond the header's {width} cells.{hint}");
            return false;
        }

        if (Rows.Count > Math.Max(firstCount, width) && Rows.Delimiter == ',' && SplitAmount() is { } split)
        {
            Report(split, $"the row has more cells than the others.{hint}");
            return false;
        }

        return true;
    }

    // An unquoted 1,250 pushes the cells along, which looks like a spare comma when the last cell is blank.
    private int? SplitAmount()
    {
        for (int column = 1; column < width; column++)
        {
            if (Rows[column - 1] is [.., >= '0' and <= '9'] && Rows[column] is [_, _, _] or [_, _, _, '.', ..]
                && !Rows[column][..3].ContainsAnyExceptInRange('0', '9'))
            {
                return column - 1;
            }
        }

        return null;
    }
}
