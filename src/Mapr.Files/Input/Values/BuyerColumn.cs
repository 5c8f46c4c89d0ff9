using System.Text.RegularExpressions;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>Finds the column that names the buyers, in a table with a row for each.</summary>
internal static partial class BuyerColumn
{
    /// <summary>The test says whether a heading is that of a column of values or choices.</summary>
    public static int Find(Header header, Func<string, bool> isTaken)
    {
        if (header.FindNames(Headings.Buyer, isTaken) is { } headed)
        {
            return headed;
        }

        int first = header.GuessNames(isTaken)
            ?? (Headings.Is(header.Cells[0], Headings.Buyer) ? 0 : throw header.Reading.Mistakes.Fatal(
                header.At(0), "this is an item, and no column names the buyers; add a first column headed buyer."));

        // A form starts each row with the time it was sent, under which somebody who answers twice is two buyers.
        if (HoldsTimes(header, first))
        {
            int[] others = header.Free(column => !isTaken(header.Cells[column]) && !HoldsTimes(header, column)
                && header.Below.All(row => row[column].Length > 0 || row.Cells.Length < 2));
            var likeliest = others.Where(column => header.HoldsMostly(column, cell => cell.Contains('@')))
                .Concat(others.Where(column => Hints.IsBuyer(header.Cells[column])))
                .Concat(others.Where(column => header.HoldsMostly(column, cell => AmountText.IsOtherText(cell))));
            return header.Guessed("buyer", likeliest.FirstOrDefault(first))!.Value;
        }

        return Hints.IsBuyer(header.Cells[first]) || Hints.IsItem(header.Cells[first])
            ? first
            : header.Guessed("buyer", first)!.Value;
    }

    public static bool HoldsTimes(Header header, int column) =>
        Headings.Is(header.Cells[column], ["timestamp"]) || header.HoldsMostly(column, DateAndTime().IsMatch);

    [GeneratedRegex(@"^\d{1,4}[-/.] ?\d{1,2}[-/.] ?\d{1,4}\D{1,6}\d{1,2}[:.]\d\d")]
    private static partial Regex DateAndTime();
}
