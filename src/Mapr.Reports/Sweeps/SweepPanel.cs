using Mapr.Core.Measures;
using Mapr.Experiments.Runs;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;
using Mapr.Reports.Charts;
using Mapr.Reports.Layout;
using Mapr.Reports.Markup;
using Curve = (string Name, string Measure, Mapr.Experiments.Statistics.Contrast Contrast);

namespace Mapr.Reports.Sweeps;

/// <summary>The figures for some cells: along a swept key that is a number, or else in rows.</summary>
/// <param name="study">The experiment.</param>
/// <param name="cells">Those to draw.</param>
/// <param name="nameOf">What a row is called.</param>
/// <param name="along">The place among the swept keys of the one to draw along; null for rows.</param>
internal sealed class SweepPanel(Study study, IReadOnlyList<Cell> cells, Func<Cell, string> nameOf, int? along)
{
    private const int MostColumns = 8;

    private readonly Summary summary = study.Summary;

    public Html Probes() => Blocks.Grid(
        Figure(
            "What the best lie gains",
            "A buyer's profit with the best lie found, less hers when sincere.",
            "gain from lying",
            [("best lie found", Measure.BestGain, Contrast.Auction)]),
        Figure(
            "How often lying pays",
            "A market is manipulable if any of its buyers can gain.",
            "share",
            [
                ("buyers who can gain", Measure.ShareCanGain, Contrast.Auction),
                ("manipulable markets", Measure.Manipulable, Contrast.Auction),
            ]));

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

    public Html Differences() => Blocks.Grid([
        Figure("What each policy changes", "Against its reference.", "change in total", Totals(Contrast.Cells)),
        .. ByTrait("Who is served more often", "against the reference", Measure.ServedOfTrait, Contrast.Cells),
        .. ByTrait("Who gains and who pays", "against the reference", Measure.ProfitOfTrait, Contrast.Cells),
    ]);

    public Html Caps() => Blocks.Grid([
        Figure("What the caps change", "Against the free market.", "change in total", Totals(Contrast.Caps)),
        Figure("Welfare", "The true value of all that is sold.", "welfare", Regimes(Measure.Welfare)),
        .. ByTrait("Who gains from the caps", "against the free market", Measure.ProfitOfTrait, Contrast.Caps),
        .. ByTrait(
            "Who is served under the caps", "with everyone sincere", Measure.ServedOfTrait, new(Treatment.Sincere)),
        Figure("Buyer surplus", "Welfare less what buyers pay.", "buyer surplus", Regimes(Measure.BuyerSurplus)),
        Figure("Inequality of profit", "0 when all gain alike.", "Gini coefficient", Regimes(Measure.ProfitGini)),
    ]);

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
        ("weighted welfare", Measure.WeightedWelfare, contrast),
        ("revenue", Measure.Revenue, contrast),
        ("buyer surplus", Measure.BuyerSurplus, contrast),
        ("seller and shills", Measure.SellerAndShills, contrast),
    ];

    private static bool Vary(IEnumerable<SampleMean?> estimates) =>
        estimates.OfType<SampleMean>().DistinctBy(estimate => estimate.Mean).Count() > 1;

    private string NameOf(Cell cell) => along is { } key ? study.Names.Phrase(cell, [cell.Levels[key]]) : nameOf(cell);

    private Curve[] Each(string prefix, Contrast contrast) =>
        [.. MeasureWording.Subjects(summary.Measures, prefix).Select(name => (name, prefix + name, contrast))];

    private IEnumerable<Html> ByTrait(string title, string note, string family, Contrast contrast) =>
        study.Sets.GroupBy(set => set.Trait).Select(sets => Figure(
            title,
            $"By {sets.Key}, {note}.",
            (contrast.Versus is null ? "" : "change in ")
                + (family == Measure.ServedOfTrait ? "share served" : "mean profit"),
            [.. sets.Select(set => (set.Value, set.MeasureOf(family), contrast))]));

    private SampleMean? Estimate(Cell cell, Curve curve) => summary[cell, curve.Measure, curve.Contrast];

    /// <summary>Empty when it would show one point or only flat lines, which the tables say better.</summary>
    private Html Figure(string title, string note, string quantity, Curve[] wanted)
    {
        // A reference has no difference from itself to draw.
        Cell[] drawn = [.. cells.Where(cell => wanted.Any(curve => Estimate(cell, curve) is not null))];
        Curve[] all = Array.FindAll(wanted, curve => drawn.Any(cell => Estimate(cell, curve) is not null));
        Curve[] shown = [.. all.Intersect(all
            .OrderByDescending(curve => drawn.Max(cell => Math.Abs(Estimate(cell, curve)?.Mean ?? 0)))
            .Take(Plot.MostSeries))];
        (string Name, SampleMean?[] Estimates)[] curves =
            [.. shown.Select(curve => (curve.Name, Array.ConvertAll(drawn, cell => Estimate(cell, curve))))];
        bool showsSomething = along is null ? Vary(curves.SelectMany(curve => curve.Estimates))
            : curves.Any(curve => Vary(curve.Estimates));
        if (!showsSomething)
        {
            return Html.Empty;
        }

        string measure = shown[0].Measure;
        bool isIncentive = Measure.IsAbout(measure, Measure.IncentiveOfStrategy);
        bool isDifference = isIncentive || measure == Measure.BestGain || shown[0].Contrast.Versus is not null;
        var chart = MeasureChart.For(study, title, quantity, measure, isDifference) with
        {
            FirstColour = isIncentive ? 1 : 0,
        };
        var numbers = Blocks.Table(
            drawn.Index(),
            [
                drawn[0].Levels is [] ? null : new("Setting", row => NameOf(row.Item)),
                .. curves.Select(curve => new Column<(int Index, Cell Item)>(
                    curve.Name + (!Measure.IsShare(measure) ? "" : isDifference ? " (points)" : " (%)"),
                    row => MeasureWording.WithMargin(curve.Estimates[row.Index], measure),
                    true)),
            ]);
        return Blocks.Figure(
            title,
            note + (all.Length > shown.Length ? $" The {shown.Length} furthest from 0, of {all.Length}." : "")
                + (drawn is [{ Levels: not [] } only] && along is null && NameOf(only) is [_, ..] name
                    ? $" With {name}."
                    : "")
                + $" {MeasureChart.Bars}",
            along is { } key ? chart.Along(AxisOf(drawn, key), curves)
            : drawn.Length > 1 ? chart.InRows([.. drawn.Select(NameOf)], curves)
            : chart.InRows(
                [.. curves.Select(curve => curve.Name)], [("", [.. curves.Select(curve => curve.Estimates[0])])]),
            numbers);
    }

    private static SweepAxis AxisOf(Cell[] drawn, int key) => new(
        SweepWording.Title(drawn[0], drawn[0].Levels[key]),
        [.. drawn.Select(cell => (double)cell.Levels[key].Number!.Value)],
        drawn.Any(cell => cell.Levels[key].IsPercentage))
    {
        MayBeLogarithmic = true,
    };
}
