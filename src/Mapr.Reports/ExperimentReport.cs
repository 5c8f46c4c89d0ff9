using Mapr.Core;
using Mapr.Experiments;
using Mapr.Experiments.Storage;
using Mapr.Files.Output;
using Mapr.Reports.Layout;
using Mapr.Reports.Sweeps;

namespace Mapr.Reports;

/// <summary>An experiment's answer, in words and as a page with charts.</summary>
/// <param name="result">The finished experiment.</param>
public sealed class ExperimentReport(ExperimentResult result)
{
    private string PagePath => Path.Join(result.Folder, ExperimentFolder.Report);

    /// <summary>The page, which works offline.</summary>
    public string ToHtml()
    {
        using var text = new InvariantText();
        return new ExperimentPage(result).ToHtml();
    }

    /// <summary>Writes the page to report.html in the experiment's folder.</summary>
    public void Save(CancellationToken cancellation = default) =>
        OutputFile.WriteText(PagePath, ToHtml(), cancellation);

    /// <summary>Writes the findings, and where the files are once the page is saved.</summary>
    public void WriteText(TextWriter writer, TextStyle? style = null) => TextPage.Write(writer, style, page =>
    {
        var findings = new Findings(result.Experiment, result.Summary);
        page.Heading(findings.Title);
        foreach (string line in findings.Notes.Prepend(findings.Basis))
        {
            page.Hint(line);
        }

        foreach (var cell in findings.Cells)
        {
            page.Line();
            page.Heading(findings.HeadingOf(cell));
            Finding.Write(page, findings.On(cell));
        }

        page.Line();
        if (new SideBySide(result.Experiment, result.Summary, findings.Names) is { Rows.Count: > 0 } table)
        {
            page.Table(table.Rows, table.Columns);
            page.Hint(table.Note);
        }
        findings.Caveats.ToList().ForEach(page.Line);
        page.Line($"Open {PagePath}. The tables are beside it.");
    });
}
