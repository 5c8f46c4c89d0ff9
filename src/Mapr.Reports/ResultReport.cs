using Mapr.Files.Output;
using Mapr.Reports.Layout;

namespace Mapr.Reports;

/// <summary>A result in each form that the `mapr` command gives: text for people, JSON and CSV.</summary>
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

    private protected abstract void WriteTo(TextPage page);

    private protected abstract void WriteTo(JsonOutput json);

    private protected abstract void WriteTo(CsvOutput csv);
}
