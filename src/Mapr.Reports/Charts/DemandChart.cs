using Mapr.Core.Auction;
using Mapr.Core.Measures;
using Mapr.Reports.Markup;
using OxyPlot;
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
        series =
        [
            ("demand at floors", opening),
            ("at final prices", FirstChoices.At(outcome.Profile, outcome.Prices)),
            ("supply", items.Select(item => (double)item.Units)),
        ];
    }

    /// <summary>The items, from the most demanded at floor prices to the least.</summary>
    public IReadOnlyList<int> Ranking { get; }

    public Html Draw() => Ranking.Count <= MostBars
        ? BarChart.Draw("buyers or units", [.. outcome.Market.Items.Select(item => item.Name)], series)
        : Curves();

    // Each curve is ranked by itself, so it shows how much of the market is short at those prices.
    private Html Curves()
    {
        var model = Plot.With(
            Plot.Values(AxisPosition.Left, "buyers for each unit"),
            new LinearAxis { Position = AxisPosition.Bottom, Title = "items, ranked by demand", MinimumMajorStep = 1 });
        foreach (var (index, (name, figures)) in series.Index())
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

        return Svg.Of(model, "Demand against supply");
    }
}
