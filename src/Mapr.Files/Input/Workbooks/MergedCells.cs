namespace Mapr.Files.Input.Workbooks;

/// <summary>Gives the cells of a merged range the content of its first, as a sheet is read from the top.</summary>
internal sealed class MergedCells(ILookup<int, CellRange> rangesByTop)
{
    // Ranges do not overlap, so a column starts only one at a time.
    private readonly Dictionary<int, (CellRange Range, CellContent Content)> open = [];

    public void Fill(int number, Dictionary<int, CellContent> row)
    {
        foreach (var range in rangesByTop[number])
        {
            if (row.TryGetValue(range.Left, out var content))
            {
                // An amount holds for every column it spans. Text is a title or a remark that needed the room.
                bool spreads = AmountText.Guess(content.Text) is not null;
                open[range.Left] = (spreads ? range : range with { Right = range.Left }, content);
            }
        }

        // A row with nothing of its own only makes the row above it taller.
        if (open.Count == 0 || row.Count == 0)
        {
            return;
        }

        int filled = -1;
        foreach (var (range, content) in open.Values.OrderBy(entry => entry.Range.Left))
        {
            if (range.Bottom < number)
            {
                open.Remove(range.Left);
                continue;
            }

            for (int column = Math.Max(range.Left, filled + 1); column <= range.Right; filled = column++)
            {
                row[column] = content;
            }
        }
    }
}
