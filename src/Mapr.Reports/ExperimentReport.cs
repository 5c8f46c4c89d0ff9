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
        return new ExperimentPage(result.Experiment, result.Summary, result.Seed).ToHtml();
    }

    /// <summary>Writes the page to report.html in the experiment's folder.</summary>
    public void Save(CancellationToken cancellation = default) =>
        OutputFile.WriteText(PagePath, ToHtml(), cancellation);

    /// <summary>Writes the findings, and where the files are once the page is saved.</summary>
    public void WriteText(TextWriter writer, TextStyle? style = null) => TextPage.Write(writer, style, page =>
    {
        var findings = new Findings(result.Experiment, result.Summary);
        page.Hint(findings.Basis);
        foreach (var (heading, sentences) in findings.Answer())
        {
            page.Heading(heading);
            Array.ForEach(sentences, sentence => page.Line("  " + sentence));
        }

        page.Line($"{InWords.Count(result.Experiment.RunCount, "run")}. Open {PagePath}; "
            + $"{ExperimentFolder.Runs} and {ExperimentFolder.Summary} are beside it.");
    });
}
