using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Amounts;

/// <summary>
/// Catches totals, subtotals and averages, which would otherwise pass for a very keen buyer or a dear item. Anything
/// may be called Total and any row may equal a sum, so strong signs stop the reading and weak ones get a note.
/// </summary>
/// <param name="names">The rows' names.</param>
/// <param name="rowOf">The columns in which a row has amounts.</param>
/// <param name="amountAt">The amount in a row and a column, in the user's units.</param>
/// <param name="reading">Where to report.</param>
internal sealed class SummaryRows(
    NameIndex names, Func<int, IEnumerable<int>> rowOf, Func<int, int, double?> amountAt, Reading reading)
{
    // Beyond these, only the rows at the ends and the first that are called a total are looked at.
    private const int MostRowsSearched = 500;
    private const int MostLabelsSearched = 50;
    private const int RowsAtTheEnd = 3;

    private readonly HashSet<int> summaries = [];
    private readonly int count = names.InOrder.Count;

    // Where the next subtotal would be, if each stands above its rows.
    private int nextHead;

    private enum Sign
    {
        None,
        Faint,
        Weak,
        Strong,
    }

    /// <summary>A row that other tables vouch for is never a summary.</summary>
    public void Check(Func<int, bool>? isVouchedFor = null)
    {
        int[] labelled = [.. Labelled().Take(MostLabelsSearched)];
        summaries.UnionWith(labelled.Where(row => SummaryLabels.Of(names.InOrder[row]) >= SummaryLabel.Whole));
        int searchedFrom = count <= MostRowsSearched ? 0 : count - RowsAtTheEnd;
        var candidates = labelled.Concat(Enumerable.Range(0, Math.Min(count, 1)))
            .Union(Enumerable.Range(searchedFrom, count - searchedFrom)).Order();
        List<(int Row, Sign Sign)> found = [];
        foreach (int row in candidates.Where(row => !reading.Requests.Keeps(names.InOrder[row])))
        {
            reading.Cancellation.ThrowIfCancellationRequested();
            var sign = Judge(row, blockStart: found.Count > 0 ? found[^1].Row + 1 : 0);
            if (sign != Sign.None && isVouchedFor?.Invoke(row) != true)
            {
                found.Add((row, sign));
                summaries.Add(row);
            }
        }

        // Subtotals come several at a time.
        bool several = found.Count(entry => entry.Sign >= Sign.Weak) > 1;
        foreach (var (row, sign) in found)
        {
            Report(row, stops: sign == Sign.Strong || (sign == Sign.Weak && several));
        }
    }

    private IEnumerable<int> Labelled()
    {
        for (int row = 0; row < count; row++)
        {
            string name = names.InOrder[row];
            if ((count <= MostRowsSearched || !char.IsAsciiDigit(name[^1]))
                && SummaryLabels.Of(name) != SummaryLabel.None)
            {
                yield return row;
            }
        }
    }

    private void Report(int row, bool stops)
    {
        var (name, argument) = (Mistakes.Quote(names.InOrder[row]), Mistakes.Argument(names.InOrder[row]));
        string flags = $"--skip-row {argument} leaves it out, and --keep-row {argument}";
        if (stops)
        {
            reading.Mistakes.Add(
                names.PlaceOf(row), $"{name} looks like a total or average of the others; {flags} reads it.");
        }
        else
        {
            reading.Note(names.PlaceOf(row), $"read {name}, though it may be a total or average; {flags} confirms it.");
        }
    }

    private Sign Judge(int row, int blockStart)
    {
        // Zeros add up too easily, so they are tried last.
        int[] columns = [.. rowOf(row).OrderBy(column => amountAt(row, column) == 0)];
        if (columns.Length == 0 || count < 2)
        {
            return Sign.None;
        }

        var label = SummaryLabels.Of(names.InOrder[row]);
        (int From, int To)[] blocks = [(0, row), (blockStart, row), (row + 1, count), BlockBelow(row, columns[0])];
        if (label == SummaryLabel.Unmistakable
            || (label != SummaryLabel.None && blocks.Any(block => FitsLabel(row, columns, block, label))))
        {
            return Sign.Strong;
        }

        return label == SummaryLabel.Whole || IsExtreme(row, columns) ? Sign.Faint
            : amountAt(row, columns[0]) == 0 ? Sign.None
            : ByNameAndContent(row, columns, blocks[1], blocks[^1]);
    }

    // Max and Min are people's names too, so they count only where every amount bears them out.
    private bool IsExtreme(int row, int[] columns) =>
        names.InOrder[row].ToUpperInvariant() is var name and ("MAX" or "MIN")
        && columns.Select(column => Gather(row, column, (0, count)))
            .All(column => column.Filled > 1 && column.Own == (name == "MAX" ? column.Most : column.Least));

    private Sign ByNameAndContent(int row, int[] columns, (int From, int To) above, (int From, int To) below)
    {
        // Textbooks and generators number their buyers, and often give them values in step.
        bool isNumbered = Names.AreOfASeries(names.InOrder[row], names.InOrder[row == 0 ? 1 : row - 1]);
        bool atAnEnd = row == 0 || Enumerable.Range(row + 1, count - row - 1).All(other => !rowOf(other).Any());
        var sign = atAnEnd ? ByContent(row, columns, (0, count), isWhole: true, mayBeMean: !isNumbered) : Sign.None;
        if (isNumbered)
        {
            return sign == Sign.Strong ? Sign.Faint : Sign.None;
        }

        if (sign == Sign.None && count <= MostRowsSearched)
        {
            sign = ByContent(row, columns, row == nextHead ? below : above, isWhole: false, mayBeMean: false);
            nextHead = row == nextHead && sign != Sign.None ? below.To : nextHead;
        }

        return sign != Sign.None && names.StandsOut(row) ? Sign.Strong : sign;
    }

    private Sign ByContent(int row, int[] columns, (int From, int To) block, bool isWhole, bool mayBeMean)
    {
        // A summary has an amount wherever its rows have, which rules most rows out without adding anything up.
        if (Rows(row, block).Take(RowsAtTheEnd).Any(other => rowOf(other).Any(at => amountAt(row, at) is null)))
        {
            return Sign.None;
        }

        var (sums, means, telling, varied) = (true, mayBeMean, 0, 0);
        bool precise = false;
        foreach (var column in columns.Select(column => Gather(row, column, block)))
        {
            (sums, means) = (sums && column.IsSum, means && column.IsMean(strictly: true));
            if (!sums && !means)
            {
                return Sign.None;
            }

            telling += column.NonZero > 1 ? 1 : 0;
            varied += column.Least < column.Most ? 1 : 0;
            precise |= column.Filled > 2 || !double.IsInteger(column.Own);
        }

        return (sums, isWhole) switch
        {
            (true, true) when telling > 1 => Sign.Strong,
            (true, true) => Rows(row, block).Where(other => rowOf(other).Any()).Skip(1).Any() ? Sign.Faint : Sign.None,
            (true, false) => telling > 1 ? Sign.Weak : Sign.None,
            _ => varied < 2 ? Sign.None : precise ? Sign.Strong : Sign.Faint,
        };
    }

    private bool FitsLabel(int row, int[] columns, (int From, int To) block, SummaryLabel label)
    {
        var gathered = columns.Select(column => Gather(row, column, block));
        return label == SummaryLabel.Whole
            ? gathered.Any(column => column is { IsSum: true, NonZero: > 0, Rows: > 1 })
                || gathered.All(column => column.Rows > 0 && column.IsAnySummary)
            : gathered.All(column => column.Rows > 0 && (column.IsSum || column.IsMean(strictly: false)));
    }

    // A pivot table puts a subtotal above its rows, which end where they first add up to it.
    private (int From, int To) BlockBelow(int row, int column)
    {
        double rest = amountAt(row, column) ?? 0;
        int end = row + 1;
        while (end < Math.Min(count, row + MostRowsSearched) && !summaries.Contains(end)
            && (rest > 1e-9 || amountAt(end, column) is null or 0))
        {
            rest -= amountAt(end++, column) ?? 0;
        }

        return (row + 1, end);
    }

    private IEnumerable<int> Rows(int row, (int From, int To) block) =>
        Enumerable.Range(block.From, block.To - block.From).Where(other => other != row && !summaries.Contains(other));

    private ColumnSummary Gather(int row, int column, (int From, int To) block)
    {
        var summary = new ColumnSummary(amountAt(row, column) ?? 0, (double)(reading.Options.Round ?? 0));
        foreach (int other in Rows(row, block))
        {
            summary.Add(amountAt(other, column));
        }

        return summary;
    }
}
