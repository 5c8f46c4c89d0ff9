using Mapr.Files.Output;
using Mapr.Reports.Layout;

namespace Mapr.Reports;

/// <summary>A result in each form that the `mapr` command gives: text for people, JSON, CSV and a workbook.</summary>
public abstract class ResultReport
{
    private protected ResultReport()
    {
    }

    /// <summary>Writes it in words and tables.</summary>
    public void WriteText(TextWriter writer, TextStyle? style = null) => TextPage.Write(writer, style, WriteTo);

    /// <summary>Writes it as UTF-8 JSON, with exact amounts.</summary>
    public void WriteJson(Stream stream) => JsonOutput.Write(stream, WriteTo);

    /// <summary>Writes one tidy table as UTF-8 CSV.</summary>
    public void WriteCsv(Stream stream) => CsvOutput.Write(stream, WriteTo);

    /// <summary>Writes an .xlsx workbook, with a sheet for each of its tables.</summary>
    public void WriteWorkbook(Stream stream) => WorkbookOutput.Write(stream, Sheets());

    /// <summary>The table that CSV gives comes first.</summary>
    private protected virtual IEnumerable<Sheet> Sheets() => [new("result", WriteTo)];

    private protected static IEnumerable<Sheet> SheetsOf<T>(T first, Action<CsvOutput, T> write)
        where T : struct, Enum =>
        Enum.GetValues<T>().Prepend(first).Distinct()
            .Select(table => new Sheet(table.Keyword(), csv => write(csv, table)));

    private protected abstract void WriteTo(TextPage page);

    private protected abstract void WriteTo(JsonOutput json);

    private protected abstract void WriteTo(CsvOutput csv);
}
