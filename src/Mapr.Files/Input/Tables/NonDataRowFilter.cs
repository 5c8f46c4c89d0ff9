namespace Mapr.Files.Input.Tables;

/// <summary>Tells the rows that are about a table from those that are in it: repeated headers and footnotes.</summary>
internal sealed class NonDataRowFilter(Header header, Rows rows, int names)
{
    private readonly List<int> skipped = [];
    private string first = "";

    /// <summary>Whether the current row is to be passed over.</summary>
    /// <param name="isSetApart">Whether it comes after the first blank row in the table's body.</param>
    public bool Skips(bool isSetApart)
    {
        int start = rows.FirstFilled(0) ?? 0;
        var requests = header.Reading.Requests;
        if (requests.Skips(rows[names]) || requests.Skips(rows[start]))
        {
            return true;
        }

        bool isAlone = rows.FirstFilled(start + 1) is null;
        if (header.Cells.Length == 1 || !(isAlone ? IsRemark(start, isSetApart) : RepeatsHeader()))
        {
            return false;
        }

        string text = Names.Normalize(rows[start].ToString());
        if (requests.Keeps(text))
        {
            return false;
        }

        first = skipped.Count == 0 ? text : first;
        skipped.Add(rows.Number);
        header.Reading.Skipped.Add(text);
        return true;
    }

    public void Note()
    {
        if (skipped.Count > 0)
        {
            header.Reading.Note(
                header.At(skipped[0], null),
                $"skipped {Mistakes.Quote(first)}{(skipped.Count > 1 ? $" and {skipped.Count - 1} more" : "")} "
                + "as a heading or footnote; --keep-row NAME reads such a row.");
        }
    }

    private static bool ReadsAsRemark(string text) =>
        text[0] is '*' or '†' or '‡' or '※' or '©' or '¹' or '²' or '³'
        || text is ['#', ' ', ..] or ['(', _, ')', ' ', ..] or [_, ')', ' ', ..] or ['(', .., ')'] or [.., '。' or ':']
        || text.Contains(": ", StringComparison.Ordinal) || text.Contains('：')
        || text.Count(' ') >= (text.EndsWith('.') && text.AsSpan(text.LastIndexOf(' ') + 1).Length > 4 ? 2 : 5);

    private bool RepeatsHeader()
    {
        for (int column = 0; column < header.Cells.Length; column++)
        {
            if (!Names.Normalize(rows[column]).Equals(header.Cells[column], StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }
        }

        return true;
    }

    // A name with nothing beside it is otherwise a buyer who wants nothing, or an item with no bounds.
    private bool IsRemark(int column, bool isSetApart)
    {
        string text = rows[column].ToString();
        if (column > names || text[0] == Rows.NoValue)
        {
            return false;
        }

        string[] others = [.. header.Below.Where(row => row.Cells.Length > names + 1).Select(row => row[names])];
        if (others.Length == 0 || others.Any(other => Names.AreOfASeries(text, other)))
        {
            return false;
        }

        // Under headings of several levels, pandas gives the name of the index a row of its own.
        bool namesIndex = !header.ListsItems && rows.Number == header.Below[0].Number
            && (header.Above is [.., { Cells.Length: > 1 }] && !Hints.IsBuyer(header.Cells[names])
                || (Hints.IsBuyer(text) && !others.Any(Hints.IsBuyer)));
        bool isPhrase = text.Count(' ') > 1 + others.Max(other => other.Count(' '))
            && text.Split(' ').Count(word => word is [var initial, ..] && char.IsLower(initial)) > 1;
        return namesIndex || (isPhrase && !header.ListsItems)
            || (isSetApart && !header.ListsItems && text.Contains(' ') && !others.Any(other => other.Contains(' ')))
            || (ReadsAsRemark(text) && !others.Any(other => other.Length > 0 && ReadsAsRemark(other)));
    }
}
