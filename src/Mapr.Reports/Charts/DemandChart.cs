using Mapr.Core.Auction;
using Mapr.Core.Measures;
using Mapr.Reports.Markup;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Mapr.Reports.Charts;

/// <summary>Each item's demand against its supply: bars for a few items, and ranked curves for many.</summary>
internal sealed class DemandChart
{
    private const int MostBars = 12;
    private const int MostPoints = 200;

    private readonly Outcome outcome;
    private readonly (string Name, IEnumerable<double> Figures)[] series;

    public DemandChart(Outcome outcome)
    {
        this.outcome = outcome;
        var items = outcome.Market.Items;
        double[] opening = FirstChoices.At(outcome.Profile, [.. items.Select(item => item.Floor)]);
        Ranking = [.. Enumerable.Range(0, items.Count).OrderByDescending(item => opening[item])];
        var supply = ("supply", items.Select(item => (double)item.Units));
        series = outcome.Prices.SequenceEqual(items.Select(item => item.Floor))
            ? [("demand", opening), supply]
            : [("demand at floors", opening), ("at final prices", FirstChoices.At(outcome.Profile, outcome.Prices)),
                supply];
    }

    public string Caption => "Buyers' first choices, were nobody rationed."
        + (Ranking.Count <= MostBars
            ? ""
            : $" At final prices {Short:N0} of {Ranking.Count:N0} items have more takers than units, which puts them "
                + "above "
                + "the dashed line. Each curve ranks the items anew.");

    /// <summary>The items, from the most demanded at floor prices to the least.</summary>
    public IReadOnlyList<int> Ranking { get; }

    private int Short => series[^2].Figures.Zip(series[^1].Figures).Count(item => item.First > item.Second + 1e-9);

    public Html Draw() => Ranking.Count <= MostBars
        ? BarChart.Draw("buyers or units", [.. outcome.Market.Items.Select(item => item.Name)], series)
        : Curves();

    // Each curve is ranked by itself, so it shows how much of the market is short at those prices.
    private Html Curves()
    {
        var model = Plot.With(
            Plot.Values(AxisPosition.Left, "buyers for each unit"),
            new LinearAxis { Position = AxisPosition.Bottom, Title = "items, ranked by demand", MinimumMajorStep = 1 });
        (model.Axes[0].AbsoluteMinimum, model.Axes[0].Minimum, model.Axes[0].MinimumRange) = (0, 0, 1.2);
        model.Annotations.Add(new LineAnnotation { Type = LineAnnotationType.Horizontal, Y = 1, Color = Plot.Grey });
        foreach (var (index, (name, figures)) in series.SkipLast(1).Index())
        {
            DataPoint[] ranked = [.. figures.Zip(outcome.Market.Items)
                .Where(pair => pair.Second.Units > 0)
                .Select(pair => pair.First / pair.Second.Units)
                .OrderDescending()
                .Select((ratio, rank) => new DataPoint(rank + 1, ratio))];
            var line = new LineSeries { Title = name, Color = Plot.Colour(index), StrokeThickness = 2 };
            line.Points.AddRange(Plot.Thinned(ranked, MostPoints));
            model.Series.Add(line);
        }

        return Svg.Of(model, "Demand against supply", Plot.Width, 280);
    }
}
