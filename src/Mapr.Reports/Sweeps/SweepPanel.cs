using Mapr.Core.Measures;
using Mapr.Experiments.Runs;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;
using Mapr.Reports.Charts;
using Mapr.Reports.Layout;
using Mapr.Reports.Markup;
using Curve = (string Name, string Measure, Mapr.Experiments.Statistics.Contrast Contrast);

namespace Mapr.Reports.Sweeps;

/// <summary>The figures for a row of cells that differ only in the first swept key.</summary>
internal sealed class SweepPanel(IReadOnlyList<Cell> cells, Summary summary)
{
    private const int MostColumns = 8;

    private static readonly Contrast Auction = new(Treatment.Auction);

    private readonly SweepAxis across = new([.. cells.Select(FirstLevel)]);

    public Html Strategies() => Blocks.Grid(
        Figure(
            "Who gains and who loses",
            "Against the same buyers when all are sincere.",
            "change in mean profit",
            Each(Measure.ProfitOfStrategy, Contrast.Strategies)),
        Figure("What the strategies change", "Against all sincere.", "change in total", Totals(Contrast.Strategies)),
        Figure("Profit by strategy", "At true values.", "mean profit", Each(Measure.ProfitOfStrategy, Auction)),
        Figure("Who is served", "By strategy.", "share served", Each(Measure.ServedOfStrategy, Auction)));

    public Html Caps() => Blocks.Grid(
        Figure("What the caps change", "Against the free market.", "change in total", Totals(Contrast.Caps)),
        Figure("Welfare", "The true value of all that is sold.", "welfare", Regimes(Measure.Welfare)),
        Figure(
            "Who gains from the caps",
            "By group, against the free market.",
            "change in mean profit",
            Each(Measure.ProfitOfGroup, Contrast.Caps)),
        Figure(
            "Who is served under the caps",
            "By group.",
            "share served",
            Each(Measure.ServedOfGroup, new(Treatment.Sincere))),
        Figure("Buyer surplus", "Welfare less what buyers pay.", "buyer surplus", Regimes(Measure.BuyerSurplus)),
        Figure("Inequality of profit", "0 when all gain alike.", "Gini coefficient", Regimes(Measure.ProfitGini)));

    public Html Levels() => Blocks.Grid(
        Figure("Totals", "Welfare is revenue plus buyer surplus.", "total", Totals(Auction)),
        Figure(
            "Served and rationed",
            "A buyer is rationed when an item she wants goes to others by lottery.",
            "share of buyers",
            [("served", Measure.ShareServed, Auction), ("rationed", Measure.ShareRationed, Auction)]));

    public Html Measures() => Blocks.Table(
        summary.Measures,
        [
            new("Measure", measure => measure + (MeasureWording.IsShare(measure) ? " (%)" : "")),
            .. Plot.Thinned(cells, MostColumns).Select(cell => new Column<string>(
                FirstLevel(cell)?.ToString() ?? "Mean",
                measure => MeasureWording.WithMargin(summary[cell, measure, Auction], measure),
                true)),
        ]);

    private static Level? FirstLevel(Cell cell) => cell.Levels is [var first, ..] ? first : null;

    private static Curve[] Totals(Contrast contrast) =>
    [
        ("welfare", Measure.Welfare, contrast),
        ("revenue", Measure.Revenue, contrast),
        ("buyer surplus", Measure.BuyerSurplus, contrast),
    ];

    private static Curve[] Regimes(string measure) =>
    [
        ("capped auction", measure, new(Treatment.Sincere)),
        ("free market", measure, new(Treatment.FreeMarket)),
        ("pure lottery", measure, new(Treatment.Lottery)),
    ];

    private Curve[] Each(string prefix, Contrast contrast) =>
        [.. MeasureWording.Subjects(summary.Measures, prefix).Select(name => (name, prefix + name, contrast))];

    /// <summary>Empty when there is nothing to draw, as for groups in a market that has none.</summary>
    private Html Figure(string title, string note, string quantity, Curve[] all)
    {
        Curve[] curves = [.. all.Take(Plot.MostSeries)];
        SampleMean?[] Along(Curve curve) => [.. cells.Select(cell => summary[cell, curve.Measure, curve.Contrast])];
        if (!curves.SelectMany(Along).Any(estimate => estimate is not null))
        {
            return Html.Empty;
        }

        bool isShare = MeasureWording.IsShare(curves[0].Measure);
        var chart = new IntervalChart(
            title, quantity, isShare ? MeasureWording.Share : null,
            IsDifference: curves[0].Contrast.Versus is not null);
        var numbers = Blocks.Table(
            cells,
            [
                FirstLevel(cells[0]) is { } level ? new(level.Key, cell => cell.Levels[0].Text) : null,
                .. curves.Select(curve => new Column<Cell>(
                    curve.Name + (isShare ? " (%)" : ""),
                    cell => MeasureWording.WithMargin(summary[cell, curve.Measure, curve.Contrast], curve.Measure),
                    true)),
            ]);
        return Blocks.Figure(
            title,
            note + (all.Length > curves.Length ? $" The first {curves.Length} of {all.Length}." : ""),
            chart.Draw(across, [.. curves.Select(curve => (curve.Name, Along(curve)))]),
            numbers);
    }
}
