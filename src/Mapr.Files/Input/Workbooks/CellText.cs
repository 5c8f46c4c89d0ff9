using System.Globalization;
using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using ExcelNumberFormat;

namespace Mapr.Files.Input.Workbooks;

/// <summary>Turns a workbook's cells into the text that the same table would have as CSV.</summary>
internal sealed class CellText
{
    /// <summary>Starts the description of a cell that has no value to give. No real text has it.</summary>
    public const char NoValue = '\uFFFF';

    private const int DaysFrom1900To1904 = 1462;
    private const double LargestExactWhole = 1L << 53;

    private readonly List<string> sharedStrings = [];
    private readonly (bool IsDate, int Padding)[] styles;
    private readonly int dayOffset;

    public CellText(WorkbookPart book)
    {
        if (book.SharedStringTablePart is { } strings)
        {
            using var xml = OpenXmlReader.Create(strings);
            while (xml.Read())
            {
                if (xml.ElementType == typeof(SharedStringItem) && xml.IsStartElement)
                {
                    sharedStrings.Add(TextOf(xml.LoadCurrentElement() as RstType));
                }
            }
        }

        var sheet = book.WorkbookStylesPart?.Stylesheet;
        var codes = (sheet?.NumberingFormats?.Elements<NumberingFormat>() ?? [])
            .ToLookup(format => format.NumberFormatId?.Value, format => format.FormatCode?.Value);
        var formats = (sheet?.CellFormats?.Elements<CellFormat>() ?? []).Select(style => style.NumberFormatId?.Value);
        styles = [.. formats.Select(id => StyleOf(id, codes[id].FirstOrDefault()))];
        dayOffset = book.Workbook?.WorkbookProperties?.Date1904?.Value == true ? DaysFrom1900To1904 : 0;
    }

    public (string Text, bool IsNumber) Read(Cell cell)
    {
        string? saved = cell.CellValue?.Text;
        return cell.DataType?.InnerText switch
        {
            "inlineStr" => (TextOf(cell.InlineString), false),
            "str" when saved is not null => (saved.Trim(), false),
            _ when string.IsNullOrEmpty(saved) => (cell.CellFormula is null ? "" : NoValue
                + "a formula with no saved value; open the workbook in a spreadsheet program and save it", false),
            "s" => (sharedStrings[int.Parse(saved, CultureInfo.InvariantCulture)], false),
            "e" => ($"{NoValue}the error {saved}", false),
            "b" => (saved == "0" ? "FALSE" : "TRUE", false),
            "d" => (saved, false),
            _ => NumberOf(saved, styles.ElementAtOrDefault((int)(cell.StyleIndex?.Value ?? 0))),
        };
    }

    // The numbers are those of the built-in date and time formats.
    private static (bool IsDate, int Padding) StyleOf(uint? id, string? code) => code is null
        ? (id is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58), 0)
        : (new NumberFormat(code) is { IsDateTimeFormat: true } or { IsTimeSpanFormat: true },
            code.All(digit => digit == '0') ? code.Length : 0);

    // Leaves out phonetic guides, and decodes escapes such as _x000D_.
    private static string TextOf(RstType? text) => XmlConvert.DecodeName(
        text?.Text?.Text ?? string.Concat(text?.Elements<Run>().Select(run => run.Text?.Text) ?? [])).Trim();

    // Spreadsheets show 15 digits. Subtraction moves the noise up into those: 100.1 - 100 is 0.0999999999999943.
    private static string WithoutNoise(double number)
    {
        if (double.IsInteger(number) && Math.Abs(number) <= LargestExactWhole)
        {
            return ((long)number).ToString(CultureInfo.InvariantCulture);
        }

        string shown = number.ToString("G15", CultureInfo.InvariantCulture);
        double rounded = Math.Round(number, 6);
        bool noisy = Math.Abs(number - rounded) < 1e-9 && shown.TrimStart('-', '0', '.').Length > 12;
        return noisy ? rounded.ToString("G15", CultureInfo.InvariantCulture) : shown;
    }

    private (string Text, bool IsNumber) NumberOf(string saved, (bool IsDate, int Padding) style)
    {
        double number = double.Parse(saved, NumberStyles.Float, CultureInfo.InvariantCulture);
        if (style.IsDate && number is >= 0 and < 2_900_000)
        {
            var date = DateTime.FromOADate(number + dayOffset);
            string format = double.IsInteger(number) ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss";
            return (date.ToString(format, CultureInfo.InvariantCulture), false);
        }

        // A name such as 007 is often the number 7 in the format 000.
        return (WithoutNoise(number).PadLeft(number >= 0 ? style.Padding : 0, '0'), true);
    }
}
