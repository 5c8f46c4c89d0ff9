using Mapr.Files.Input.Workbooks;

namespace Mapr.Files.Input.Tables;

/// <summary>A cursor over the rows under a header, which reports those that do not fit it.</summary>
internal sealed class Table(Header header, Mistakes mistakes) : IDisposable
{
    private readonly int width = header.Cells.Length;
    private int firstCount;

    public Header Header => header;

    public Rows Rows { get; } = header.OpenBody();

    public Mistakes Mistakes => mistakes;

    /// <summary>Moves to the next row that has as many cells as the header.</summary>
    public bool Next()
    {
        while (Rows.Next())
        {
            firstCount = firstCount == 0 ? Rows.Count : firstCount;
            if (Rows.Count == width || Fits())
            {
                return true;
            }
        }

        return false;
    }

    public Place At(int column) => header.At(Rows.Number, column);

    public void Report(int column, string cause) => mistakes.Add(At(column), cause);

    /// <summary>The name in a cell; empty, and reported, when it is missing or too long.</summary>
    public ReadOnlySpan<char> Name(int column, string kind)
    {
        var name = Names.Normalize(Rows[column]);
        if (name.Length is > 0 and <= InputLimits.NameLength && !name.StartsWith(CellText.NoValue))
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
        [CellText.NoValue, .. var what] => $"the cell holds {what}.",
        _ => $"the name is longer than the limit of {InputLimits.NameLength} characters.",
    });

    private bool Fits()
    {
        string hint = Rows.Delimiter == ',' ? " A name or amount with a comma in it needs quotes." : "";
        if (Rows.Count < width && Rows.Delimiter is not null)
        {
            Report(Rows.Count, $"the row ends after {Rows.Count} of the header's {width} cells.");
            return false;
        }

        if (Rows.FirstFilled(width) is { } extra)
        {
            Report(extra, $"{Mistakes.Quote(Rows[extra])} is beyond the header's {width} cells.{hint}");
            return false;
        }

        if (Rows.Count > firstCount && Rows.Delimiter == ',' && SplitAmount() is { } split)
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
