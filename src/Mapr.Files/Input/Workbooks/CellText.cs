using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using Mapr.Files.Input.Tables;

namespace Mapr.Files.Input.Workbooks;

/// <summary>Turns a workbook's cells into the text that the same table would have as CSV.</summary>
internal sealed partial class CellText
{
    private const string Uncalculated =
        "a formula with no saved value; open the workbook in a spreadsheet program, recalculate it and save it";

    private const int DaysFrom1900To1904 = 1462;
    private const double LargestExactWhole = 1L << 53;

    private readonly List<string> sharedStrings = [];
    private readonly CellStyle[] styles;
    private readonly int dayOffset;

    public CellText(WorkbookPart book, CancellationToken cancellation)
    {
        if (book.SharedStringTablePart is { } strings)
        {
            using var xml = OpenXmlReader.Create(strings);
            while (xml.Read())
            {
                cancellation.ThrowIfCancellationRequested();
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
        styles = [.. formats.Select(id => CellStyle.Of(id, codes[id].FirstOrDefault()))];
        dayOffset = book.Workbook?.WorkbookProperties?.Date1904?.Value == true ? DaysFrom1900To1904 : 0;
    }

    /// <summary>In a sheet that was never calculated, what is saved with a formula only holds its place.</summary>
    public CellContent Read(Cell cell, bool isCalculated)
    {
        string? saved = cell.CellValue?.Text;
        var style = styles.ElementAtOrDefault((int)(cell.StyleIndex?.Value ?? 0));
        return cell.DataType?.InnerText switch
        {
            "inlineStr" when cell.InlineString is not null => new(TextOf(cell.InlineString)),
            _ when cell.CellFormula is not null && !isCalculated => new(Rows.NoValue + Uncalculated),
            "str" when saved is not null => new(Unescape(saved)),
            _ when string.IsNullOrEmpty(saved) => new(cell.CellFormula is null ? "" : Rows.NoValue + Uncalculated),
            "s" => new(sharedStrings[int.Parse(saved, CultureInfo.InvariantCulture)]),

            // SPSS writes this error for a missing value.
            "e" when saved == "#NULL!" => new(""),
            "e" => new($"{Rows.NoValue}the error {saved}; mend it, or leave the cell blank"),
            "b" => new(saved == "0" ? "FALSE" : "TRUE"),
            "d" => new(DaysIn(saved) is { } days ? DateOf(days, style, offset: 0) : saved),
            _ => NumberOf(saved, style),
        };
    }

    // A cell may have plain text, formatted runs after it, or both. Phonetic guides are left out.
    private static string TextOf(RstType? text) => Unescape(
        text?.Text?.Text + string.Concat(text?.Elements<Run>().Select(run => run.Text?.Text) ?? []));

    // XmlConvert.DecodeName also takes a capital X and eight digits, which are plain text in a workbook.
    private static string Unescape(string text) =>
        Escape().Replace(text, match => $"{(char)Convert.ToUInt16(match.Groups[1].Value, 16)}").Trim();

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();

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

    /// <summary>A strict workbook stores a time, a date or a duration as ISO 8601 text instead of as days.</summary>
    private static double? DaysIn(string iso)
    {
        if (IsoDuration().IsMatch(iso))
        {
            return XmlConvert.ToTimeSpan(iso).TotalDays;
        }

        bool hasDate = iso.Contains('-');
        return DateTime.TryParse(
            hasDate ? iso : $"1899-12-30T{iso.TrimStart('T')}",
            CultureInfo.InvariantCulture,
            DateTimeStyles.AdjustToUniversal,
            out var moment) && moment.Year >= 1899
            ? moment.ToOADate()
            : null;
    }

    [GeneratedRegex(@"^P(\d+D)?T(\d+H)?(\d+M)?(\d+(\.\d+)?S)?$")]
    private static partial Regex IsoDuration();

    /// <summary>To the nearest second, since 11:00 is often stored as a little less.</summary>
    private static string DateOf(double days, CellStyle style, int offset)
    {
        days = Math.Round(days * TimeSpan.SecondsPerDay) / TimeSpan.SecondsPerDay;
        string format = double.IsInteger(days) ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss";
        return style.AsTime(days) ?? DateTime.FromOADate(days + offset).ToString(format, CultureInfo.InvariantCulture);
    }

    private CellContent NumberOf(string saved, CellStyle style)
    {
        double number = double.Parse(saved, NumberStyles.Float, CultureInfo.InvariantCulture);
        if (style.IsDate && number is >= 0 and < 2_900_000)
        {
            return new(DateOf(number, style, dayOffset));
        }

        if (style.ShowsPercentSign)
        {
            return new(WithoutNoise(number), IsNumber: true, PercentScale: style.IsPercentage ? 2 : 0);
        }

        // A name such as 007 is often the number 7 in the format 000.
        return new(WithoutNoise(number).PadLeft(number >= 0 ? style.Padding : 0, '0'), IsNumber: true);
    }
}
