using Mapr.Core.Measures;
using Mapr.Core.Strategies;
using Mapr.Experiments.Runs;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Sweeps;

/// <summary>An experiment's answer in words. A change is a rise or a fall only if its interval says so.</summary>
internal sealed class Findings(Experiment experiment, Summary summary)
{
    private const int MostSubjects = 4;

    public bool HasStrategies => Strategies.Any(name => name != Strategy.Sincere.Name);

    /// <summary>For the first and last cells, passing over those where all buyers play alike.</summary>
    public IEnumerable<(string Heading, string[] Sentences)> Answer()
    {
        var cells = experiment.Cells.Where(cell => StrategiesIn(cell).Count() > 1).ToList() is [_, ..] mixed
            ? mixed
            : experiment.Cells;
        return new[] { cells[0], cells[^1] }.Distinct().Select(cell => (
            cell.Levels.Count == 0 ? "The answer" : $"With {string.Join(", ", cell.Levels)}",
            (string[])[.. HasStrategies ? OnStrategies(cell) : OnCaps(cell)]));
    }

    /// <summary>What the figures of the answer are measured against.</summary>
    public string Basis => (HasStrategies ? "Changes are from the same markets and draws with every buyer sincere. "
            : experiment.HasBaselines ? "Changes are from the same markets without caps. " : "")
        + (experiment.Replications > 1 ? "Brackets give 95% intervals." : "One replication gives no intervals.");

    private IEnumerable<string> Strategies => MeasureWording.Subjects(summary.Measures, Measure.ProfitOfStrategy);

    private IEnumerable<string> StrategiesIn(Cell cell) =>
        Strategies.Where(name => summary[cell, Measure.ProfitOfStrategy + name, Contrast.Strategies] is not null);

    private IEnumerable<string> OnStrategies(Cell cell) =>
    [
        .. StrategiesIn(cell).Take(MostSubjects).Reverse().Select(name => Change(
            name == Strategy.Sincere.Name
                ? "A sincere buyer's mean profit"
                : $"The mean profit of those who play {name}",
            cell,
            Measure.ProfitOfStrategy + name,
            Contrast.Strategies)),
        .. Totals(cell, Contrast.Strategies),
    ];

    public IEnumerable<string> OnCaps(Cell cell)
    {
        string Level(string measure) =>
            MeasureWording.WithMargin(summary[cell, measure, new(Treatment.Auction)], measure);
        if (!experiment.HasBaselines)
        {
            return [$"Welfare is {Level(Measure.Welfare)}.", $"Revenue is {Level(Measure.Revenue)}."];
        }

        return
        [
            .. Totals(cell, Contrast.Caps),
            Change("Buyer surplus", cell, Measure.BuyerSurplus, Contrast.Caps),
            .. MeasureWording.Subjects(summary.Measures, Measure.ServedOfGroup)
                .Where(group => summary[cell, Measure.ServedOfGroup + group, Contrast.Caps] is not null)
                .Take(MostSubjects)
                .Select(group =>
                    Change($"The share served in group {group}", cell, Measure.ServedOfGroup + group, Contrast.Caps)),
            Change("Against a pure lottery instead, welfare", cell, Measure.Welfare, Contrast.Prices),
        ];
    }

    private string[] Totals(Cell cell, Contrast contrast) =>
        [Change("Welfare", cell, Measure.Welfare, contrast), Change("Revenue", cell, Measure.Revenue, contrast)];

    private string Change(string subject, Cell cell, string measure, Contrast contrast)
    {
        var change = MeasureWording.Scaled(summary[cell, measure, contrast]!.Value, measure);
        double before = summary[cell, measure, new(contrast.Versus!)]!.Value.Mean;
        string unit = MeasureWording.IsShare(measure) ? " points" : "";
        string Show(double figure) => MeasureWording.Figure(figure, change);
        string Around(double middle) =>
            change.Margin is > 0 and { } margin ? $" [{Show(middle - margin)} to {Show(middle + margin)}]" : "";
        if (change is { Mean: 0, Margin: 0 or null })
        {
            return $"{subject} does not change.";
        }

        if (change.Margin is not null && !change.IsClear)
        {
            return $"{subject} shows no clear change: {Show(change.Mean)}{unit}{Around(change.Mean)}.";
        }

        double size = Math.Abs(change.Mean);
        string scale = MeasureWording.IsShare(measure) ? $", from {MeasureWording.Share(before)}"
            : before > size ? $", or {MeasureWording.Share(size / before)}"
            : $", from {InWords.Rounded(before)}";
        return $"{subject} {(change.Mean > 0 ? "rises" : "falls")} by {Show(size)}{unit}{Around(size)}{scale}.";
    }
}
