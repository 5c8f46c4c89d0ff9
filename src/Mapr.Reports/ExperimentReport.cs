using Mapr.Core;
using Mapr.Experiments;
using Mapr.Experiments.Storage;
using Mapr.Files.Output;
using Mapr.Reports.Layout;
using Mapr.Reports.Sweeps;

namespace Mapr.Reports;

/// <summary>An experiment's answer, in words and as a page with charts. Writing it runs no auction.</summary>
/// <param name="result">The finished experiment.</param>
public sealed class ExperimentReport(ExperimentResult result)
{
    // More than this would push the answer off a terminal's screen.
    private const int MostLinesOfFindings = 30;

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

    /// <summary>
    /// Writes the answer and its table, the full findings if they are short, and where the files are.
    /// </summary>
    public void WriteText(TextWriter writer, TextStyle? style = null) => TextPage.Write(writer, style, page =>
    {
        var study = new Study(result);
        var (notes, table) = (new StudyNotes(study), new AnswerTable(study));
        page.Heading(notes.Title);
        Finding[] opening =
        [
            .. new Answer(study).Parts,
            new("", notes.DataAndAssumptions is "" ? [] : [notes.DataAndAssumptions]),
        ];
        foreach (var (lead, sentences) in opening.Where(part => part.Sentences.Count > 0))
        {
            page.Line();
            if (lead is not "")
            {
                page.Heading($"{lead}:");
            }

            sentences.ToList().ForEach(sentence => page.Line(lead is "" ? sentence : $"- {sentence}"));
        }

        if (ProbeText.OnSmallest(result) is var (offer, command))
        {
            page.Line();
            page.Line(offer);
            page.Command(command);
        }

        page.Line();
        page.Table(table.Rows, table.Columns.Select(column => column with { WrapsHeading = true }));
        table.Notes.Concat(notes.Caveats).ToList().ForEach(page.Line);
        page.Line();
        notes.Conditions.Prepend(notes.Basis).ToList().ForEach(page.Hint);
        page.Line();
        page.Line(TryWrite(page, new Findings(study))
            ? $"Open {PagePath}. The tables are beside it."
            : $"Open {PagePath} for the full findings. The tables are beside it.");
    });

    private static bool TryWrite(TextPage page, Findings findings)
    {
        Finding[] all = [.. findings.Cards.SelectMany(card => card.Findings)];
        string[] sentences = [.. all.SelectMany(finding => finding.Sentences)];
        if (findings.Coverage is not "" || sentences.Distinct().Count() < sentences.Length
            || sentences.Length + all.Length + findings.Cards.Count > MostLinesOfFindings)
        {
            return false;
        }

        foreach (var (heading, parts) in findings.Cards)
        {
            page.Heading(heading);
            Finding.Write(page, parts);
            page.Line();
        }

        return true;
    }
}
