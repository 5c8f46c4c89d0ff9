namespace Mapr.Files.Input.Tables;

/// <summary>A row near the top of a table, kept to work out the table's shape.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Cells">Its cells as names, up to the last that is not blank.</param>
/// <param name="Count">How many cells it has, blank ones included.</param>
/// <param name="StartsQuoted">Whether its first cell is in quotes.</param>
internal sealed record SampleRow(int Number, string[] Cells, int Count, bool StartsQuoted)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public static SampleRow Of(Rows rows)
    {
        int width = rows.Count;
        while (rows[width - 1].IsEmpty)
        {
            width--;
        }

        if (width > 2 * Core.Markets.Limits.Items)
        {
            throw new Place(rows.Name, rows.Number).Refuse(
                $"the row has {width} cells, and a market may have at most {Core.Markets.Limits.Items} items.");
        }

        string[] cells = new string[width];
        for (int column = 0; column < width; column++)
        {
            cells[column] = Names.Normalize(rows[column].ToString());
        }

        return new SampleRow(rows.Number, cells, rows.Count, rows.IsQuoted(0));
    }
}
