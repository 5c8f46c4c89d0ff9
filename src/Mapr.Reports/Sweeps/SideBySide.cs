using Mapr.Core.Measures;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;
using Mapr.Reports.Charts;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Sweeps;

/// <summary>
/// The main measures with a row for each cell. Cells share their markets and draws, so the margins of their levels
/// would hide differences that are clear: only a reference gives its level, and the rest their differences from it.
/// </summary>
internal sealed class SideBySide(Experiment experiment, Summary summary, SweepWording names)
{
    private const int MostRows = 25;

    public IReadOnlyList<Cell> Rows => experiment.Cells.Count > 1 ? Plot.Thinned(names.Cells, MostRows) : [];

    public string Note => (Gains.Any() ? "Gains are against being sincere. Elsewhere, only" : "Only")
        + " a reference gives its level; each other row gives its difference from it on the same seeds.";

    public Column<Cell>[] Columns =>
    [
        new("Setting", cell => MeasureWording.Capital(names[cell]) + (summary.IsReference(cell) ? " (reference)" : "")),
        .. Gains.Take(2).Select(measure => ColumnOf(measure, cell => Level(cell, measure))),
        .. Outcomes.Where(measure => measure is Measure.Welfare || Differs(measure))
            .Select(measure => ColumnOf(measure, cell => Difference(cell, measure))),
    ];

    private IEnumerable<string> Gains => Of(Measure.IncentiveOfStrategy);

    private IEnumerable<string> Outcomes => summary.Paths.Any(paths => paths is not null)
        ? [.. Of(Measure.ShareOfStrategy).Skip(1).Take(1), .. SeriesFindings.MainMeasures, Measure.Welfare]
        : [Measure.Welfare, Measure.Revenue, Measure.SellerAndShills, Measure.ShareServed, .. Groups];

    private IEnumerable<string> Groups => Of(Measure.ServedOfGroup).Take(Gains.Any() ? 1 : 3);

    private static Column<Cell> ColumnOf(string measure, Func<Cell, string> text) =>
        new(MeasureWording.Heading(measure), text, IsNumber: true);

    private IEnumerable<string> Of(string prefix) =>
        MeasureWording.Subjects(summary.Measures, prefix).Select(name => prefix + name);

    private bool Differs(string measure) => Rows.Any(
        cell => summary[cell, measure, Contrast.Cells]?.Mean is > 0 or < 0);

    private string Level(Cell cell, string measure) =>
        MeasureWording.WithMargin(summary[cell, measure, Contrast.Auction], measure);

    private string Difference(Cell cell, string measure)
    {
        var difference = summary[cell, measure, Contrast.Cells];
        return summary.IsReference(cell)
            ? Level(cell, measure)
            : (difference?.Mean > 0 ? "+" : "") + MeasureWording.WithMargin(difference, measure);
    }
}
