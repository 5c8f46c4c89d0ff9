using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Workbooks;

/// <summary>The rows of a sheet. Only cells that the file lists are visited, however far apart they are.</summary>
internal sealed class SheetRows(string name, Func<OpenXmlPart> part, CellText cells) : Rows(name)
{
    private const int MostColumns = 16_384;

    private readonly Dictionary<int, (string Text, bool IsNumber)> row = [];
    private OpenXmlReader? reader;

    public override ReadOnlySpan<char> this[int column] => row.GetValueOrDefault(column).Text;

    public override bool IsNumber(int column) => row.GetValueOrDefault(column).IsNumber;

    public override void Dispose() => reader?.Dispose();

    protected override bool Advance()
    {
        try
        {
            return ReadRow(reader ??= OpenXmlReader.Create(part()));
        }
        catch (Exception failure) when (Workbook.IsDamage(failure))
        {
            throw Workbook.Damaged(new Place(Name, Number), failure);
        }
    }

    private static int ColumnOf(string address)
    {
        int column = 0;
        foreach (char letter in address.TakeWhile(char.IsAsciiLetter))
        {
            column = checked((column * 26) + char.ToUpperInvariant(letter) - 'A' + 1);
        }

        return column is > 0 and <= MostColumns ? column - 1 : throw new FormatException("A cell has a bad address.");
    }

    private bool ReadRow(OpenXmlReader xml)
    {
        row.Clear();
        Count = 0;
        int column = -1;
        while (xml.Read())
        {
            if (xml.ElementType == typeof(Row))
            {
                if (xml.IsEndElement)
                {
                    return true;
                }

                string? number = xml.Attributes.FirstOrDefault(attribute => attribute.LocalName == "r").Value;
                Number = Math.Max(Number + 1, int.TryParse(number, out int given) ? given : 0);
            }
            else if (xml.ElementType == typeof(Cell) && xml.IsStartElement && xml.LoadCurrentElement() is Cell cell)
            {
                column = cell.CellReference?.Value is { } address ? ColumnOf(address) : column + 1;
                if (cells.Read(cell) is { Text.Length: > 0 } content)
                {
                    row[column] = content;
                    Count = Math.Max(Count, column + 1);
                }
            }
        }

        return false;
    }
}
