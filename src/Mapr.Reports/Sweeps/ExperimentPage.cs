using Mapr.Experiments;
using Mapr.Experiments.Storage;
using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;
using Mapr.Reports.Charts;
using Mapr.Reports.Markup;

namespace Mapr.Reports.Sweeps;

/// <summary>The report of an experiment: the answer in words, the charts behind it, and how it was measured.</summary>
internal sealed class ExperimentPage
{
    private const int MostPanels = 6;
    private const int MostPoints = 25;
    private const string Legend = "Points are means, and bars are 95% intervals.";

    private readonly ExperimentResult result;
    private readonly Experiment experiment;
    private readonly Findings findings;

    // A first swept key of numbers runs along the charts, and each combination of the others has charts of its own.
    private readonly bool isAlongKey;
    private readonly List<Cell[]> panels;

    public ExperimentPage(ExperimentResult result)
    {
        (this.result, experiment) = (result, result.Experiment);
        findings = new(experiment, result.Summary);
        isAlongKey = experiment.Sweep.Axes is [{ Length: > 2 } first, ..]
            && first.Select(level => level.Number).OfType<decimal>().Distinct().Count() == first.Length;
        int others = isAlongKey ? experiment.Cells.Count / experiment.Sweep.Axes[0].Length : 1;
        panels = [.. findings.Names.Cells.GroupBy(cell => cell.Index % others).Select(panel => panel.ToArray())];
    }

    public string ToHtml() => Document.Of(
        findings.Title,
        $"{findings.Basis} The seed is {result.Seed}.",
        new SideBySide(experiment, result.Summary, findings.Names) is { Rows.Count: > 0 } table
            ? Html.Of($"{Blocks.Table(table.Rows, table.Columns)}{Blocks.Paragraph(table.Note)}")
            : Cards(),
        Html.Of($"{findings.Notes.Concat(findings.Caveats).Select(Blocks.Paragraph)}"),
        findings.Series.Charts(findings.Names.Cells) is var paths && paths != Html.Empty
            ? Blocks.Section("Launch by launch",
                "Lines are means over the replications, and bands their 95% intervals.", paths)
            : Html.Empty,
        !findings.HasStrategies ? Html.Empty : Section("What the strategies do", Legend, panel => panel.Strategies()),
        findings.SweepsStrategiesAlone ? Html.Empty : Section(
            "The settings against each other",
            $"Each is paired, seed by seed, with its reference: {References()}. {Legend}",
            panel => panel.Differences()),
        experiment.Cells.Count > 1 ? Blocks.Section("The findings", "", Cards()) : Html.Empty,
        experiment.HasBaselines ? Caps() : Html.Empty,
        Section("Every measure", "Of the auction as it was run.", panel => panel.Measures()),
        Method());

    private Html Cards() =>
        Blocks.Grid(findings.Cells.Select(cell => Blocks.Card(findings.HeadingOf(cell), findings.On(cell))));

    private string References() =>
        InWords.Some(experiment.Cells.Select(cell => findings.Names[experiment.ReferenceOf(cell)]).Distinct()
            .Select(name => $"“{name}”"));

    private Html Caps()
    {
        const string Heading = "What the caps do";
        const string Lead = "All buyers are sincere here. The free market keeps the floors and has no caps. "
            + "In the lottery, buyers choose in random order at floor prices.";

        if (!experiment.Sweep.Axes.Any(axis => axis[0].IsOfStrategies))
        {
            return Section(Heading, $"{Lead} {Legend}", panel => panel.Caps());
        }

        // Strategies change nothing here, so cells that differ only in them are shown once.
        static string Policy(Cell cell) => SweepWording.Phrase(cell, cell.Levels.Where(level => !level.IsOfStrategies));
        var cells = Plot.Thinned([.. findings.Names.Cells.DistinctBy(Policy)], MostPoints);
        return cells is [var only]
            ? Blocks.Section(Heading, Lead, Blocks.Card("With everyone sincere", findings.OnCaps(only)))
            : Blocks.Section(Heading, $"{Lead} {Legend}", new SweepPanel(cells, result.Summary, Policy, false).Caps());
    }

    private string NameOf(Cell cell) => findings.Names[cell];

    /// <summary>Left out when it has nothing to show.</summary>
    private Html Section(string heading, string lead, Func<SweepPanel, Html> draw) =>
        Plot.Thinned(panels, MostPanels)
            .Select(cells =>
                (cells, Drawn: draw(new(Plot.Thinned(cells, MostPoints), result.Summary, NameOf, isAlongKey))))
            .Where(panel => panel.Drawn != Html.Empty)
            .Select(panel => Html.Of($"{Subheading(panel.cells[0])}{panel.Drawn}")).ToList() is [_, ..] parts
            ? Blocks.Section(heading, lead, parts)
            : Html.Empty;

    private Html Subheading(Cell cell) =>
        panels.Count > 1 ? Html.Of($"<h3>With {SweepWording.Phrase(cell, cell.Levels.Skip(1))}</h3>") : Html.Empty;

    private Html Method() => Blocks.Section(
        "How this was measured",
        "Profit and welfare are at true values. Intervals are Student's t over the replications, and those of "
        + "changes are taken over the differences within seeds. They cover the luck of the seeds alone, and each "
        + "stands by itself, so about one in twenty will miss. A figure that is the same in every run may still "
        + "differ after a rarer draw.",
        Blocks.Paragraph(
            (panels.Count > MostPanels || panels[0].Length > MostPoints
                ? "The charts show an even selection of the settings. " : "")
            + $"Every estimate is in {ExperimentFolder.Summary}"
            + (experiment.Cells.Count > 1 ? $" or {ExperimentFolder.Differences}" : "")
            + $", and every run in {ExperimentFolder.Runs} with its seed. "
            + (findings.HasLaunches
                ? $"Every launch is in {ExperimentFolder.Launches}."
                : "In this report's folder, these commands repeat the first run of each setting.")),
        Html.Of($"{(findings.HasLaunches ? [] : findings.Cells.Select(Repeat))}"));

    private Html Repeat(Cell cell) => Html.Of($"<p><code>{RepeatCommand.Of(result, cell)}</code></p>");
}
