using Mapr.Core.Measures;
using Mapr.Experiments.Runs;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;
using Mapr.Reports.Charts;
using Mapr.Reports.Layout;
using Mapr.Reports.Markup;
using Curve = (string Name, string Measure, Mapr.Experiments.Statistics.Contrast Contrast);

namespace Mapr.Reports.Sweeps;

/// <summary>The figures for some cells: along the first swept key if that is a number, and otherwise in rows.</summary>
internal sealed class SweepPanel(IReadOnlyList<Cell> cells, Summary summary, Func<Cell, string> nameOf, bool isAlongKey)
{
    private const int MostColumns = 8;

    public Html Strategies() => Blocks.Grid(
        Figure(
            "Does it pay to switch?",
            "A buyer's profit with the strategy, less hers had she alone been sincere.",
            "gain from switching",
            Each(Measure.IncentiveOfStrategy, Contrast.Auction)),
        Figure(
            "Where that leaves everyone",
            "Against the same buyers when all are sincere.",
            "change in mean profit",
            Each(Measure.ProfitOfStrategy, Contrast.Strategies)),
        Figure("What the strategies change", "Against all sincere.", "change in total", Totals(Contrast.Strategies)),
        Figure(
            "Who is served",
            "Against the same buyers when all are sincere.",
            "change in share served",
            Each(Measure.ServedOfStrategy, Contrast.Strategies)));

    public Html Differences() => Blocks.Grid(
        Figure("What each setting changes", "Against its reference.", "change in total", Totals(Contrast.Cells)),
        Figure(
            "Who is served more often",
            "By group, against the reference.",
            "change in share served",
            Each(Measure.ServedOfGroup, Contrast.Cells)),
        Figure(
            "Who gains and who pays",
            "By group, against the reference.",
            "change in mean profit",
            Each(Measure.ProfitOfGroup, Contrast.Cells)));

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

    public Html Measures() => Blocks.Table(
        summary.Measures,
        [
            new("Measure", MeasureWording.Heading),
            .. Plot.Thinned(cells, MostColumns).Select(cell => new Column<string>(
                cell.Levels is [] ? "Mean" : NameOf(cell),
                measure => MeasureWording.WithMargin(summary[cell, measure, Contrast.Auction], measure),
                true)),
        ]);

    private static Curve[] Regimes(string measure) =>
    [
        ("with caps", measure, new(Treatment.Sincere)),
        ("free market", measure, new(Treatment.FreeMarket)),
        ("lottery at the floors", measure, new(Treatment.Lottery)),
    ];

    private static Curve[] Totals(Contrast contrast) =>
    [
        ("welfare", Measure.Welfare, contrast),
        ("revenue", Measure.Revenue, contrast),
        ("buyer surplus", Measure.BuyerSurplus, contrast),
        ("seller and shills", Measure.SellerAndShills, contrast),
    ];

    private string NameOf(Cell cell) => isAlongKey ? SweepWording.Phrase(cell, [cell.Levels[0]]) : nameOf(cell);

    private Curve[] Each(string prefix, Contrast contrast) =>
        [.. MeasureWording.Subjects(summary.Measures, prefix).Select(name => (name, prefix + name, contrast))];

    // A reference differs from itself by nothing.
    private SampleMean?[] Along(Curve curve) => [.. cells.Select(cell => summary[cell, curve.Measure, curve.Contrast]
        ?? (curve.Contrast == Contrast.Cells && summary.IsReference(cell)
            && summary[cell, curve.Measure, Contrast.Auction] is { } own ? new SampleMean(own.Count, 0, 0) : null))];

    /// <summary>Empty when it would show one point or only flat lines, which the tables say better.</summary>
    private Html Figure(string title, string note, string quantity, Curve[] wanted)
    {
        Curve[] all = Array.FindAll(wanted, curve => Along(curve).Any(estimate => estimate is not null));
        Curve[] shown = [.. all.Take(Plot.MostSeries)];
        (string Name, SampleMean?[] Estimates)[] curves = [.. shown.Select(curve => (curve.Name, Along(curve)))];
        static bool Vary(IEnumerable<SampleMean?> estimates) =>
            estimates.OfType<SampleMean>().DistinctBy(estimate => estimate.Mean).Count() > 1;
        if (!(isAlongKey ? curves.Any(curve => Vary(curve.Estimates))
            : Vary(curves.SelectMany(curve => curve.Estimates))))
        {
            return Html.Empty;
        }

        bool isShare = Measure.IsShare(shown[0].Measure);
        bool isIncentive = Measure.IsAbout(shown[0].Measure, Measure.IncentiveOfStrategy);
        bool isDifference = isIncentive || shown[0].Contrast.Versus is not null;
        var chart = new IntervalChart(
            title,
            quantity + (isShare && isDifference ? " (points)" : ""),
            !isShare ? null : isDifference ? share =>
                InWords.Rounded(Math.Round(share * 100, 9)) : MeasureWording.Share,
            isDifference)
        {
            FirstColour = isIncentive ? 1 : 0,
        };
        var numbers = Blocks.Table(
            cells.Index(),
            [
                cells[0].Levels is [] ? null : new("Setting", row => NameOf(row.Item)),
                .. curves.Select(curve => new Column<(int Index, Cell Item)>(
                    curve.Name + (!isShare ? "" : isDifference ? " (points)" : " (%)"),
                    row => MeasureWording.WithMargin(curve.Estimates[row.Index], shown[0].Measure),
                    true)),
            ]);
        return Blocks.Figure(
            title,
            note + (all.Length > shown.Length ? $" The first {shown.Length} of {all.Length}." : ""),
            isAlongKey ? chart.Along(Axis(), curves)
            : cells.Count > 1 ? chart.InRows([.. cells.Select(NameOf)], curves)
            : chart.InRows([.. curves.Select(curve => curve.Name)],
                [("", [.. curves.Select(curve => curve.Estimates[0])])]),
            numbers);
    }

    private SweepAxis Axis() => new(
        SweepWording.Title(cells[0], cells[0].Levels[0]),
        [.. cells.Select(cell => (double)cell.Levels[0].Number!.Value)],
        cells.Any(cell => cell.Levels[0].IsPercentage))
    {
        MayBeLogarithmic = true,
    };
}
