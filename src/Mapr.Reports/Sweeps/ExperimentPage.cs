using Mapr.Experiments.Statistics;
using Mapr.Experiments.Storage;
using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;
using Mapr.Reports.Charts;
using Mapr.Reports.Markup;

namespace Mapr.Reports.Sweeps;

/// <summary>The report of an experiment: the answer in words, the charts behind it, and how it was measured.</summary>
internal sealed class ExperimentPage(Experiment experiment, Summary summary, ulong seed)
{
    private const int MostPanels = 6;
    private const int MostPoints = 25;
    private const string Legend = "Points are means, and bars are 95% intervals.";

    private readonly Findings findings = new(experiment, summary);

    // The first swept key runs along the charts, and each combination of the others has charts of its own.
    private readonly List<Cell[]> rows = [.. experiment.Cells
        .GroupBy(cell => cell.Index % experiment.Sweep.Axes.Skip(1).Aggregate(1, (count, axis) => count * axis.Length))
        .Select(row => row.ToArray())];

    public string ToHtml() => Document.Of(
        experiment.Title ?? "An experiment",
        $"{InWords.Count(experiment.RunCount, "run")} on {Markets()}: "
        + (experiment.Cells.Count > 1
            ? $"{experiment.Replications:N0} for each of {experiment.Cells.Count:N0} settings, "
            : "")
        + $"from seed {seed}. {findings.Basis}",
        Blocks.Grid(findings.Answer().Select(part => Blocks.Card(part.Heading, part.Sentences))),
        !findings.HasStrategies ? Html.Empty : Section(
            "What the strategies do",
            "Each run is paired with its twin: the same market and draws, with every buyer sincere. " + Legend,
            panel => panel.Strategies()),
        experiment.HasBaselines ? Caps() : Html.Empty,
        Section(
            "The auction as it was run",
            "The table gives each mean ± the margin of its 95% interval.",
            panel => Html.Of($"{panel.Levels()}{panel.Measures()}")),
        Method());

    private Html Caps()
    {
        const string Heading = "What the caps do";
        const string Lead = "All buyers are sincere here. The free market keeps the floors and has no caps. "
            + "In the pure lottery, buyers choose in random order at floor prices.";

        // A sweep of strategies alone changes nothing here, and would draw only flat lines.
        bool isConstant = findings.HasStrategies && experiment.Sweep.Axes.All(axis =>
            axis[0].Key.Split('.')[0] is "share" or "strategies");
        return isConstant
            ? Blocks.Section(
                Heading, Lead, Blocks.Card("Against the free market", findings.OnCaps(experiment.Cells[0])))
            : Section(Heading, $"{Lead} {Legend}", panel => panel.Caps());
    }

    private string Markets() => experiment.Cells.Select(cell => cell.Scenario.Recipe).Distinct().ToList() switch
    {
        [{ } only] =>
            $"synthetic markets of {InWords.Count(only.Buyers, "buyer")} and {InWords.Count(only.Items, "item")}",
        [null] => "market data from files",
        _ => "synthetic markets",
    };

    private Html Section(string heading, string lead, Func<SweepPanel, Html> draw) => Blocks.Section(
        heading,
        lead,
        Plot.Thinned(rows, MostPanels).Select(row => Html.Of(
            $"{Subheading(row[0])}{draw(new SweepPanel(Plot.Thinned(row, MostPoints), summary))}")));

    private static Html Subheading(Cell cell) =>
        cell.Levels.Count > 1 ? Html.Of($"<h3>With {string.Join(", ", cell.Levels.Skip(1))}</h3>") : Html.Empty;

    private Html Method()
    {
        string command = $"mapr run {ExperimentFolder.Scenario} --seed SEED"
            + string.Concat(experiment.Sweep.Axes.Select(axis => $" --set {axis[0].Key}=VALUE"));
        bool isPart = rows.Count > MostPanels || rows[0].Length > MostPoints;
        return Blocks.Section(
            "How this was measured",
            "Profit and welfare are at true values. Intervals are Student's t over the replications, and those of "
            + "changes are taken over the differences within runs. They cover the luck of the seeds alone, and each "
            + "stands by itself, so about one in twenty will miss.",
            Blocks.Paragraph((isPart ? "The charts show an even selection of the settings. " : "")
                + $"Every estimate is in {ExperimentFolder.Summary}, and every run in {ExperimentFolder.Runs}."),
            Html.Of($"<p>To repeat one run, in this report's folder: <code>{command}</code></p>"));
    }
}
