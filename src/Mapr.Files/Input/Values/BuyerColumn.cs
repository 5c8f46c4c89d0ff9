using System.Text.RegularExpressions;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>Finds the column that names the buyers, in a table with a row for each.</summary>
internal static partial class BuyerColumn
{
    /// <summary>The test says whether a heading is that of a column of values or choices.</summary>
    public static int Find(Header header, Func<string, bool> isTaken)
    {
        // An anonymous form has a column for names all the same.
        bool IsEmpty(string heading) => header.Below.Count > 0 && Headings.Is(heading, Headings.Name[..1])
            && Array.IndexOf(header.Cells, heading) is var column && header.Below.All(row => row[column].Length == 0);
        if (header.FindNames(Headings.Buyer, heading => isTaken(heading) || IsEmpty(heading)) is { } headed)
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
        Headings.Is(header.Cells[column], ["timestamp"]) || header.HoldsMostly(column, DateAndTime().IsMatch)
        || (Hints.IsTime(header.Cells[column]) && header.HoldsMostly(column, YearOrUnixTime().IsMatch));

    [GeneratedRegex(@"\b20\d\d\b|^1\d{9}")]
    private static partial Regex YearOrUnixTime();

    [GeneratedRegex(@"^\d{1,4}[-/.] ?\d{1,2}[-/.] ?\d{1,4}\D{1,6}\d{1,2}[:.]\d\d")]
    private static partial Regex DateAndTime();
}
