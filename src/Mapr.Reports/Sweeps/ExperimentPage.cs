using Mapr.Experiments;
using Mapr.Experiments.Statistics;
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

    private readonly ExperimentResult result;
    private readonly Experiment experiment;
    private readonly Study study;
    private readonly Findings findings;

    // The place of the first swept policy, if it is a number. That key then runs along the charts, and each combination
    // of the others has charts of its own.
    private readonly int? along;
    private readonly List<Cell[]> panels;

    public ExperimentPage(ExperimentResult result)
    {
        (this.result, experiment, study) = (result, result.Experiment, new(result));
        findings = new(study);
        var (place, axis) = experiment.Sweep.Axes.Index()
            .FirstOrDefault(one => !experiment.Assumptions.Contain(one.Item[0]));
        along = axis is { Length: > 2 }
            && axis.Select(level => level.Number).OfType<decimal>().Distinct().Count() == axis.Length
            ? place
            : null;
        panels = [.. study.Policies.SelectMany(policy => policy)
            .GroupBy(cell => string.Join('\n', OtherLevels(cell))).Select(panel => panel.ToArray())];
    }

    private bool HasAssumptions => study.AssumptionCount > 1;

    public string ToHtml()
    {
        var (notes, table) = (new StudyNotes(study), new AnswerTable(study));
        var smallest = ProbeText.OnSmallest(result);
        return Document.Of(
            notes.Title,
            "",
            Blocks.Answer(
                [.. new Answer(study).Parts, new("", [notes.DataAndAssumptions, smallest?.Sentence ?? ""])],
                smallest?.Command),
            Blocks.AnswerTable(table.Rows, table.Columns),
            Blocks.Notes(
                [.. table.Notes, .. notes.Caveats, $"{notes.Basis} The seed is {result.Seed}.", .. notes.Conditions]),
            HasAssumptions ? Ranges(table) : Html.Empty,
            Waits(),
            Launches(),
            study.HasProbes ? Section("The gain from lying", "", panel => panel.Probes()) : Html.Empty,
            study.HasStrategies ? Section("What the strategies do", "", panel => panel.Strategies()) : Html.Empty,
            study.Comparison != Contrast.Cells || (HasAssumptions && along is null) ? Html.Empty : Section(
                "The policies against each other",
                $"Each is paired, seed by seed, with its reference: {References()}.",
                panel => panel.Differences()),
            Blocks.Section(
                "The full findings",
                findings.Coverage,
                Blocks.Grid(findings.Cards.Select(card => Blocks.Card(card.Heading, card.Findings)))),
            experiment.HasBaselines ? Caps() : Html.Empty,
            Section("Every measure", "Of the auction as it was run.", panel => panel.Measures()),
            Method());
    }

    private IEnumerable<Level> OtherLevels(Cell cell) =>
        cell.Levels.Where((_, place) => along is { } key && place != key);

    private Html Ranges(AnswerTable table)
    {
        var byAssumption = new AnswerTable(study, isByAssumption: true);
        return Blocks.Section(
            "How far the answer holds",
            "The assumptions are guesses about the world. An interval covers only the luck of the draws, so the spread "
            + "between assumptions is the better guide to what is not known.",
            new RangeCharts(study).Of(table.Compared),
            Blocks.AnswerTable(byAssumption.Rows, byAssumption.Columns),
            Blocks.Notes([.. byAssumption.Notes.Except(table.Notes).Take(1)]));
    }

    private Html Waits() => study.HasWaits && new SeriesCharts(study).Waits() is var charts && charts != Html.Empty
        ? Blocks.Section("How long buyers wait", "", charts)
        : Html.Empty;

    private Html Launches() => new SeriesCharts(study).OverTime() is var charts && charts != Html.Empty
        ? Blocks.Section("Launch by launch", "", charts)
        : Html.Empty;

    private string References() =>
        InWords.Some(study.Policies.Select(study.BaseOf).Distinct().Select(name => $"“{name}”"));

    private Html Caps()
    {
        const string Heading = "What the caps do";
        const string Lead = "All buyers are sincere here. The free market keeps the floors and has no caps. "
            + "In the lottery, buyers choose in random order at floor prices.";

        if (!experiment.Sweep.Axes.Any(axis => axis[0].IsOfStrategies))
        {
            return Section(Heading, Lead, panel => panel.Caps());
        }

        // Strategies change nothing here, so cells that differ only in them are shown once.
        string Name(Cell cell) => study.Names.Phrase(cell, cell.Levels.Where(level => !level.IsOfStrategies));
        var cells = Plot.Thinned([.. study.Names.Cells.DistinctBy(Name)], MostPoints);
        return cells is [var only]
            ? Blocks.Section(Heading, Lead, Blocks.Card("With everyone sincere", findings.OnCaps(only)))
            : Blocks.Section(Heading, Lead, new SweepPanel(study, cells, Name, along: null).Caps());
    }

    /// <summary>Left out when it has nothing to show.</summary>
    private Html Section(string heading, string lead, Func<SweepPanel, Html> draw)
    {
        Html[] parts =
        [
            .. from cells in Plot.Thinned(panels, MostPanels)
               let panel = new SweepPanel(study, Plot.Thinned(cells, MostPoints), cell => study.Names[cell], along)
               let drawn = draw(panel)
               where drawn != Html.Empty
               select Html.Of($"{Subheading(cells[0])}{drawn}"),
        ];
        return parts is [] ? Html.Empty : Blocks.Section(heading, lead, parts);
    }

    private Html Subheading(Cell cell) =>
        panels.Count > 1 ? Html.Of($"<h3>With {study.Names.Phrase(cell, OtherLevels(cell))}</h3>") : Html.Empty;

    private Html Method() => Blocks.Section(
        "How this was measured",
        "Profit and welfare are at true values. Intervals are Student's t over the replications, kept within what the "
        + "measure can be. Those of changes are taken over the differences within seeds. They cover the luck of the "
        + "seeds alone, and each stands by itself, so about one in twenty will miss. A figure that is the same in "
        + "every run may still differ after a rarer draw.",
        Blocks.Paragraph(
            (panels.Count > MostPanels || panels[0].Length > MostPoints
                ? "The charts show an even selection of the settings. " : "")
            + $"Every estimate is in {ExperimentFolder.Summary}"
            + (experiment.Cells.Count > 1 ? $" or {ExperimentFolder.Differences}" : "")
            + $", and every run in {ExperimentFolder.Runs} with its seed. "
            + (HasAssumptions ? $"The ranges over the assumptions are in {ExperimentFolder.Ranges}. " : "")
            + (study.HasLaunches ? $"Every launch is in {ExperimentFolder.Launches}. " : "")
            + $"The workbook {ExperimentFolder.Workbook} has the same tables."),
        study.HasLaunches ? Html.Empty : Blocks.Folded(
            "In this report's folder, these commands repeat the first run of each setting.",
            Html.Of($"{findings.Cells.Select(Repeat)}")));

    private Html Repeat(Cell cell) => Html.Of($"<p><code>{RepeatCommand.Of(result, cell)}</code></p>");
}
