using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Amounts;

/// <summary>
/// Catches a spreadsheet's row of totals, which would otherwise pass for a very keen buyer or a dear item. The name
/// alone is not enough, since anything may be called Total.
/// </summary>
internal sealed class TotalsCheck(Table table)
{
    private static readonly string[] Labels = ["total", "totals", "grandtotal", "subtotal", "sum", "all"];

    private readonly double[] sums = new double[table.Header.Cells.Length];
    private int rowsAbove = -1;
    private bool suspect;

    public void StartRow(string name) => suspect = ++rowsAbove > 1 && Headings.Is(name, Labels);

    public void Add(int column, Amount amount)
    {
        if (suspect && amount.Digits != 0 && Math.Abs((sums[column] / amount.Roughly) - 1) < 1e-9)
        {
            table.Report(column, "this is the total of the rows above; remove the row of totals.");
            suspect = false;
        }

        sums[column] += amount.Roughly;
    }
}
