using Mapr.Core.Launches;
using Mapr.Core.Measures;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;
using Mapr.Reports.Charts;
using Mapr.Reports.Layout;
using Mapr.Reports.Markup;

namespace Mapr.Reports.Sweeps;

/// <summary>How long the buyers of series of launches waited, and how the series went over time.</summary>
internal sealed class SeriesCharts(Study study)
{
    // Each assumption has charts of its own, with a line for each policy.
    private const int MostAssumptions = 3;

    public Html Waits() => ForEachAssumption(cells =>
    [
        Figure(
            "The distribution of waits",
            "Everyone who came, whether served or not."
                + (cells.Any(cell => PathsOf(cell).SharesByWait.Count == WaitCurves.MostPoints)
                    ? " The last point includes longer waits." : ""),
            ("launches entered", "share of buyers"),
            Measure.ShareWaiting,
            [.. cells.Select(cell => LineOf(cell, PathsOf(cell).SharesByWait))]),
        Figure(
            "Share served within N launches",
            "Of those who came at least N launches before the end.",
            ("N, the launches entered", "share served"),
            Measure.ShareServed,
            [.. cells.Select(cell => LineOf(cell, PathsOf(cell).ServedWithin))]),
        LongestWaits(cells),
    ]);

    public Html OverTime() => ForEachAssumption(cells =>
    [
        .. study.SharesPlaying.Select(measure => OfCells(
            cells,
            $"Who plays {measure[Measure.ShareOfStrategy.Length..]}",
            "As a share of the queue.",
            "share",
            measure)),
        OfCells(cells, "The queue", "The buyers who take part.", "buyers", Measure.Buyers),
        OfCells(cells, "Waits", "Of those served in each launch.", "mean wait", Measure.MeanWait),
        OfCells(cells, "Giving up", "The buyers who leave with nothing.", "buyers", Measure.GaveUp),
        OfCells(
            cells,
            "Price index",
            "The mean price of the same units in every launch, sold or not.",
            "price",
            Measure.PriceIndex),
        OfCells(cells, "Units left unsold", "In each launch.", "units", Measure.UnitsUnsold),
        .. from cell in cells
           from sets in study.Sets.GroupBy(set => set.Trait)
           select Figure(
               $"Waits by {sets.Key}",
               study.Policies.Count == 1 ? "Of those served." : $"Of those served, with {study.Names.PolicyOf(cell)}.",
               ("launch", "mean wait"),
               Measure.MeanWait,
               [.. sets.Take(Plot.MostSeries)
                   .Select(set => PathOf(set.Value, cell, set.MeasureOf(Measure.WaitOfTrait)))]),
    ]);

    private LaunchPaths PathsOf(Cell cell) => study.Summary.Paths[cell.Index]!;

    private Html ForEachAssumption(Func<IReadOnlyList<Cell>, Html[]> draw)
    {
        Html[] parts =
        [
            .. from place in Plot.Thinned([.. Enumerable.Range(0, study.AssumptionCount)], MostAssumptions)
               let cells = Plot.Thinned(
                   [.. study.Policies.Select(policy => policy[place])
                       .Where(cell => cell.Scenario.Launches is not null)],
                   Plot.MostSeries)
               let charts = cells.Count == 0 ? Html.Empty : Blocks.Grid(draw(cells))
               where charts != Html.Empty
               select study.AssumptionCount == 1 ? charts
                   : Html.Of($"<h3>With {study.Names.AssumptionsOf(cells[0])}</h3>{charts}"),
        ];
        return Html.Of($"{parts}");
    }

    private Html LongestWaits(IReadOnlyList<Cell> cells)
    {
        const string Title = "The longest waits";
        (string Name, SampleMean?[] Estimates)[] curves =
        [
            .. ((string[])[Measure.MeanWaitOfAll, Measure.LongWait, Measure.LongestWait]).Select(measure =>
                (MeasureWording.Name(measure),
                    cells.Select(cell => study.Summary[cell, measure, Contrast.Auction]).ToArray())),
        ];
        return curves[0].Estimates.All(estimate => estimate is null) ? Html.Empty : Blocks.Figure(
            Title,
            $"Everyone who came, whether served or not. {MeasureChart.Bars}",
            MeasureChart.For(study, Title, "wait", Measure.MeanWait, isDifference: false)
                .InRows([.. cells.Select(study.Names.PolicyOf)], curves));
    }

    /// <summary>Empty when all its points are equal.</summary>
    private Html Figure(string title, string note, (string Across, string Up) axes, string measure, Line[] lines)
    {
        var points = lines.SelectMany(line => line.Points.Values).OfType<SampleMean>();
        if (points.DistinctBy(point => point.Mean).Count() < 2)
        {
            return Html.Empty;
        }

        int[] places = [.. lines.SelectMany(line => line.Points.Keys).Distinct().Order()];
        return Blocks.Figure(
            title,
            $"{note} {MeasureChart.Bands}",
            MeasureChart.For(study, title, axes.Up, measure, isDifference: false).Along(
                new(axes.Across, [.. places.Select(place => (double)place)]),
                [.. lines.Select(line => (line.Name, Array.ConvertAll(places, line.Points.GetValueOrDefault)))],
                hasBands: true));
    }

    private Html OfCells(IReadOnlyList<Cell> cells, string title, string note, string quantity, string measure) =>
        Figure(
            title,
            note,
            ("launch", quantity),
            measure,
            [.. cells.Select(cell => PathOf(study.Names.PolicyOf(cell), cell, measure))]);

    private Line LineOf(Cell cell, IReadOnlyList<SampleMean> byWait) =>
        new(
            study.Names.PolicyOf(cell),
            byWait.Index().ToDictionary(point => point.Index + 1, point => (SampleMean?)point.Item));

    private Line PathOf(string name, Cell cell, string measure) =>
        new(name, PathsOf(cell).Launches.Zip(PathsOf(cell).PathOf(measure)).ToDictionary());

    private sealed record Line(string Name, Dictionary<int, SampleMean?> Points);
}
