using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Spreadsheet;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Workbooks;

/// <summary>The rows of a sheet. Only cells that the file lists are visited, however far apart they are.</summary>
internal sealed class SheetRows(string name, Lazy<SheetSurvey> survey, CellText cells) : Rows(name)
{
    private readonly Dictionary<int, CellContent> row = [];
    private MergedCells? merged;
    private OpenXmlReader? reader;

    public override string? Doubt => survey.Value.HasDoubtfulZeros
        ? "believed the 0 saved with some formulas, though the workbook asks to be recalculated; "
            + "save it from a spreadsheet program to be sure."
        : null;

    public override ReadOnlySpan<char> this[int column] => row.GetValueOrDefault(column).Text;

    public override bool IsNumber(int column) => row.GetValueOrDefault(column).IsNumber;

    public override int? PercentScale(int column) => row.GetValueOrDefault(column).PercentScale;

    public override void Dispose() => reader?.Dispose();

    protected override bool Advance()
    {
        try
        {
            if (!ReadRow(reader ??= OpenXmlReader.Create(survey.Value.Part)))
            {
                return false;
            }

            (merged ??= new MergedCells(survey.Value.MergedRanges)).Fill(Number, row);
            Count = row.Count == 0 ? 0 : row.Keys.Max() + 1;
            return true;
        }
        catch (Exception failure) when (Workbook.IsDamage(failure))
        {
            throw Workbook.Damaged(new Place(Name, Number), failure);
        }
    }

    private bool ReadRow(OpenXmlReader xml)
    {
        row.Clear();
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
                column = cell.CellReference?.Value is { } address ? CellRange.ColumnOf(address) : column + 1;
                if (cells.Read(cell, survey.Value.IsCalculated) is { Text.Length: > 0 } content)
                {
                    row[column] = content;
                }
            }
        }

        return false;
    }
}
