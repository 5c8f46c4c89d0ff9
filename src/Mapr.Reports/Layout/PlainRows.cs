namespace Mapr.Reports.Layout;

/// <summary>
/// Writes the rows of a long table, whose widths are already settled. Spectre.Console takes 6 KB and some tens of
/// microseconds for each row, which is too much for a million.
/// </summary>
internal static class PlainRows
{
    private const char Bar = '│';

    /// <param name="output">Gets the rows.</param>
    /// <param name="columns">Each column's cells, its heading first. Numbers are set to the right.</param>
    public static void Write(TextWriter output, (string[] Cells, bool IsNumber, int Width)[] columns)
    {
        string spaces = new(' ', columns.Max(column => column.Width) + 1);
        string[] line = new string[columns.Length];
        for (int row = 1; row < columns[0].Cells.Length; row++)
        {
            bool fits = true;
            for (int column = 0; column < columns.Length; column++)
            {
                line[column] = columns[column].Cells[row];
                fits &= TableFit.WidthOf(line[column]) <= columns[column].Width;
            }

            if (fits)
            {
                WriteLine(line);
                continue;
            }

            string[][] wrapped = [.. line.Zip(columns, (cell, column) => TableFit.Wrap(cell, column.Width).ToArray())];
            for (int depth = 0; depth < wrapped.Max(lines => lines.Length); depth++)
            {
                WriteLine([.. wrapped.Select(lines => lines.ElementAtOrDefault(depth) ?? "")]);
            }
        }

        void WriteLine(string[] cells)
        {
            for (int column = 0; column < cells.Length; column++)
            {
                int gap = Math.Max(0, columns[column].Width - TableFit.WidthOf(cells[column]));
                int before = columns[column].IsNumber ? gap : 0;
                output.Write(Bar);
                output.Write(spaces.AsSpan(0, 1 + before));
                output.Write(cells[column]);
                output.Write(spaces.AsSpan(0, 1 + gap - before));
            }

            output.WriteLine(Bar);
        }
    }
}
