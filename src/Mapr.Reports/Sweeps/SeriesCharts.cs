using Mapr.Core.Measures;
using Mapr.Core.Strategies;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;
using Mapr.Reports.Charts;
using Mapr.Reports.Layout;
using Mapr.Reports.Markup;

namespace Mapr.Reports.Sweeps;

/// <summary>How series of launches went over time.</summary>
internal sealed class SeriesCharts(Summary summary, SweepWording names)
{
    private readonly IReadOnlyList<Cell> cells =
        Plot.Thinned([.. names.Cells.Where(cell => summary.Paths[cell.Index] is not null)], Plot.MostSeries);

    public Html ToHtml() => Blocks.Grid([
        OfCells("The queue", "The buyers who take part.", Measure.Buyers),
        OfCells("Waits", "Of those served in each launch.", Measure.MeanWait),
        OfCells("Giving up", "The buyers who leave with nothing.", Measure.GaveUp),
        OfCells("Prices", "The mean of those paid.", Measure.MeanPrice),
        .. from name in Subjects(Measure.ShareOfStrategy)
           where name != Strategy.Sincere.Name
           select OfCells($"Who plays {name}", "As a share of the queue.", Measure.ShareOfStrategy + name),
        .. cells.Select(cell => Figure(
            "Waits by group",
            cell.Levels is [] ? "Of those served." : $"Of those served, with {names[cell]}.",
            Measure.MeanWait,
            [.. Subjects(Measure.WaitOfGroup).Select(group => LineOf(group, cell, Measure.WaitOfGroup + group))])),
    ]);

    /// <summary>Empty when every line would be flat.</summary>
    private static Html Figure(string title, string note, string measure, Line[] lines)
    {
        if (!lines.Any(line => line.Points.Values.OfType<SampleMean>().DistinctBy(point => point.Mean).Count() > 1))
        {
            return Html.Empty;
        }

        int[] launches = [.. lines.SelectMany(line => line.Points.Keys).Distinct().Order()];
        string quantity = Measure.IsShare(measure) ? "share"
            : Measure.IsWait(measure) ? "launches entered"
            : measure == Measure.MeanPrice ? "price"
            : "buyers";
        var chart = new IntervalChart(title, quantity, Measure.IsShare(measure) ? MeasureWording.Share : null, false);
        return Blocks.Figure(title, note, chart.Along(
            new("launch", [.. launches.Select(launch => (double)launch)]),
            [.. lines.Select(line => (line.Name, Array.ConvertAll(launches, line.Points.GetValueOrDefault)))],
            hasBands: true));
    }

    private IEnumerable<string> Subjects(string prefix) => MeasureWording
        .Subjects(cells.SelectMany(cell => summary.Paths[cell.Index]!.Measures).Distinct(), prefix)
        .Take(Plot.MostSeries);

    private Html OfCells(string title, string note, string measure) =>
        Figure(title, note, measure, [.. cells.Select(cell => LineOf(names[cell], cell, measure))]);

    private Line LineOf(string name, Cell cell, string measure)
    {
        var paths = summary.Paths[cell.Index]!;
        return new(name, paths.Launches.Zip(paths.PathOf(measure)).ToDictionary());
    }

    private sealed record Line(string Name, Dictionary<int, SampleMean?> Points);
}
