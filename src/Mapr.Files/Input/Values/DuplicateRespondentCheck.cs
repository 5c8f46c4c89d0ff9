using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Values;

/// <summary>
/// A form numbers its responses, so somebody who answers twice would be two buyers. Her address gives her away.
/// </summary>
internal sealed class DuplicateRespondentCheck
{
    private readonly Dictionary<string, int> rowOf = new(StringComparer.OrdinalIgnoreCase);
    private readonly int? addresses;

    public DuplicateRespondentCheck(Header header, int buyers)
    {
        bool numbersResponses = header.Given(Headings.Buyer) is null && Headings.WordsOf(header.Cells[buyers]) switch
        {
            ["responseid" or "respondentid"] or ["response" or "submission" or "entry", ..] => true,
            [] or ["id"] => header.Free(column => BuyerColumn.HoldsTimes(header, column)).Length > 0,
            _ => false,
        };
        addresses = numbersResponses
            && header.Free(column => header.HoldsMostly(column, cell => cell.Contains('@'))) is [var first, ..]
                ? first
                : null;
    }

    public void Check(Table table)
    {
        if (addresses is { } column && table.Rows[column].Contains('@') && table.Rows[column].ToString() is var address
            && !rowOf.TryAdd(address, table.Rows.Number))
        {
            table.Report(
                column,
                $"duplicate buyer: {Mistakes.Quote(address)} also sent row {rowOf[address]}. If these are two people, "
                + $"add --ignore-column {Mistakes.Argument(table.Header.Cells[column])}.");
        }
    }
}
