using Mapr.Core.Measures;
using Mapr.Core.Strategies;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;
using Mapr.Reports.Charts;
using Mapr.Reports.Layout;
using Mapr.Reports.Markup;

namespace Mapr.Reports.Sweeps;

/// <summary>What became of the buyers in a series of launches, and how it went over time.</summary>
internal sealed class SeriesView(Summary summary, SweepWording names)
{
    // A smaller drift than this, of a level or in a share, is of no account even when it is clear.
    private const double LeastDrift = 0.02;

    public const string Basis =
        "A wait is the number of launches entered. Welfare, revenue and gains from switching are "
        + "per launch; profits and shares served are per person. ";

    // Not the wait of those served, which a policy can shorten by leaving the unlucky in the queue.
    public static string[] MainMeasures { get; } =
        [Measure.MeanWaitOfAll, Measure.LongWait, Measure.LongestWait, Measure.ShareGaveUp, Measure.ShareWaiting];

    public Finding On(Cell cell)
    {
        if (summary.Paths[cell.Index] is not { } paths || summary[cell, Measure.ShareServed, Contrast.Auction] is null)
        {
            return new("", []);
        }

        string Level(string measure) => summary[cell, measure, Contrast.Auction] is not { } level ? "none"
            : Measure.IsShare(measure) ? MeasureWording.Share(level.Mean)
            : MeasureWording.WithMargin(level, measure);
        string[] shares = [.. SharesIn(paths)];
        return new($"Over {InWords.Count(cell.Scenario.Launches!.Count, "launch", "launches")}",
        [
            $"Of all who came, {Level(Measure.ShareServed)} were served, {Level(Measure.ShareGaveUp)} gave up and "
                + $"{Level(Measure.ShareWaiting)} were still waiting.",
            $"The queue began with {InWords.Rounded(paths.PathOf(Measure.Buyers)[0]!.Value.Mean)} buyers, and in the "
                + "last "
                + $"quarter had {MeasureWording.WithMargin(paths.Late(Measure.Buyers), Measure.Buyers)}.",
            .. cell.Scenario.Launches.GiveUpAfter == 1 || paths.Late(Measure.MeanWait) is not { } late ? [] : new[]
            {
                $"Those served waited {Level(Measure.MeanWait)}, and in the last quarter "
                    + $"{MeasureWording.WithMargin(late, Measure.MeanWait)}.",
                $"Counting everyone's wait so far, the mean is {Level(Measure.MeanWaitOfAll)} and the longest "
                    + $"{Level(Measure.LongestWait)}.",
            },
            .. shares.Where(share => share != Measure.ShareOfStrategy + Strategy.Sincere.Name
                && Math.Abs(paths.Late(share)!.Value.Mean - paths.PathOf(share)[0]!.Value.Mean) > LeastDrift)
                    .Select(share =>
                $"{MeasureWording.Capital(MeasureWording.Name(share))} went from "
                    + $"{MeasureWording.Share(paths.PathOf(share)[0]!.Value.Mean)} to "
                + $"{MeasureWording.WithInterval(paths.Late(share)!.Value.Times(100), "%")} in the last quarter."),
            Settling(paths, [Measure.Buyers, Measure.MeanWait, Measure.MeanPrice, .. shares.Skip(1)]),
        ]);
    }

    public Html Charts(IReadOnlyList<Cell> shown)
    {
        Cell[] cells =
            [.. Plot.Thinned([.. shown.Where(cell => summary.Paths[cell.Index] is not null)], Plot.MostSeries)];
        var all = cells.SelectMany(cell => summary.Paths[cell.Index]!.Measures).Distinct().ToList();
        Html OfCells(string title, string note, string measure) =>
            Figure(title, note, measure, cells.Select(cell => (cell.Levels is [] ? "" : names[cell], cell, measure)));
        return Blocks.Grid([
            OfCells("The queue", "The buyers who take part.", Measure.Buyers),
            OfCells("Waits", "Of those served in each launch.", Measure.MeanWait),
            OfCells("Giving up", "The buyers who leave with nothing.", Measure.GaveUp),
            OfCells("Prices", "The mean of those paid.", Measure.MeanPrice),
            .. MeasureWording.Subjects(all, Measure.ShareOfStrategy).Where(name => name != Strategy.Sincere.Name)
            .Take(Plot.MostSeries)
                .Select(name => OfCells($"Who plays {name}", "As a share of the queue.", Measure.ShareOfStrategy
                    + name)),
            .. cells.Select(cell => Figure(
                "Waits by group",
                cell.Levels is [] ? "Of those served." : $"Of those served, with {names[cell]}.",
                Measure.MeanWait,
                MeasureWording.Subjects(all, Measure.WaitOfGroup).Take(Plot.MostSeries)
                    .Select(group => (group, cell, Measure.WaitOfGroup + group)))),
        ]);
    }

    private static IEnumerable<string> SharesIn(LaunchPaths paths) =>
        MeasureWording.Subjects(paths.Measures, Measure.ShareOfStrategy).Select(name => Measure.ShareOfStrategy + name);

    private static string Settling(LaunchPaths paths, string[] measures)
    {
        if (paths.Drift(Measure.Buyers)?.Margin is null)
        {
            return "It takes 8 launches and 2 replications to tell whether the series has settled.";
        }

        string[] moving = [..
            from measure in measures
            let drift = paths.Drift(measure)
            where drift is { IsClear: true } clear
                && Math.Abs(clear.Mean) > LeastDrift * (Measure.IsShare(measure) ? 1 : paths.Late(measure)!.Value.Mean)
            select $"the {MeasureWording.Name(measure)} was {(drift!.Value.Mean > 0 ? "up" : "down")}"];
        return moving is []
            ? "The last quarter shows no clear drift from the one before."
            : $"It has not settled: in the last quarter {string.Join("; ", moving)}. These figures depend on where it "
                + "was stopped.";
    }

    /// <summary>Empty when every line would be flat.</summary>
    private Html Figure(string title, string note, string quantity,
        IEnumerable<(string Name, Cell Cell, string Measure)> wanted)
    {
        var lines = wanted.Select(line => (line.Name, Points: summary.Paths[line.Cell.Index] is { } paths
            ? paths.Launches.Zip(paths.PathOf(line.Measure)).ToDictionary()
            : [])).ToList();
        if (!lines.Any(line => line.Points.Values.OfType<SampleMean>().DistinctBy(point => point.Mean).Count() > 1))
        {
            return Html.Empty;
        }

        int[] launches = [.. lines.SelectMany(line => line.Points.Keys).Distinct().Order()];
        bool isShare = Measure.IsShare(quantity);
        var chart = new IntervalChart(
            title,
            isShare ? "share" : Measure.IsWait(quantity) ? "launches entered" : quantity == Measure.MeanPrice ? "price"
                : "buyers",
            isShare ? MeasureWording.Share : null,
            IsDifference: false);
        return Blocks.Figure(
            title,
            note,
            chart.Along(
                new("launch", [.. launches.Select(launch => (double)launch)]),
                [.. lines.Select(line => (line.Name, Array.ConvertAll(launches, line.Points.GetValueOrDefault)))],
                hasBands: true));
    }
}
