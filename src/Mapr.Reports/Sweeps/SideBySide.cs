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

    public string Note => (Of(Measure.IncentiveOfStrategy).Any() ? "Gains are against being sincere. Elsewhere, only"
        : "Only")
        + " a reference gives its level; each other row gives its difference from it on the same seeds.";

    public Column<Cell>[] Columns =>
    [
        new("Setting", cell => MeasureWording.Capital(names[cell]) + (summary.IsReference(cell) ? " (reference)" : "")),
        .. Of(Measure.IncentiveOfStrategy).Take(2).Select(measure => ColumnOf(measure, _ => Contrast.Auction)),
        .. Outcomes.Where(measure => measure is Measure.Welfare
                || Rows.Any(cell => summary[cell, measure, Contrast.Cells]?.Mean is > 0 or < 0))
            .Select(measure => ColumnOf(measure, cell =>
                summary.IsReference(cell) ? Contrast.Auction : Contrast.Cells)),
    ];

    private IEnumerable<string> Outcomes => summary.Paths.Any(paths => paths is not null)
        ? [.. Of(Measure.ShareOfStrategy).Skip(1).Take(1), .. SeriesView.MainMeasures, Measure.Welfare]
        :
        [
            Measure.Welfare, Measure.Revenue, Measure.SellerAndShills, Measure.ShareServed,
            .. Of(Measure.ServedOfGroup).Take(Of(Measure.IncentiveOfStrategy).Any() ? 1 : 3),
        ];

    private IEnumerable<string> Of(string prefix) =>
        MeasureWording.Subjects(summary.Measures, prefix).Select(name => prefix + name);

    private Column<Cell> ColumnOf(string measure, Func<Cell, Contrast> contrastOf) => new(
        MeasureWording.Heading(measure),
        cell => (contrastOf(cell) == Contrast.Cells && summary[cell, measure, Contrast.Cells]?.Mean >= 0 ? "+" : "")
            + MeasureWording.WithMargin(summary[cell, measure, contrastOf(cell)], measure),
        true);
}
