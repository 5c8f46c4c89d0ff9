using Mapr.Core.Auction;
using Mapr.Reports.Markup;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Mapr.Reports.Charts;

/// <summary>One item's price from round to round, within its band, with its lotteries marked.</summary>
internal static class PricePathChart
{
    private const int MostSteps = 100;
    private const int MostLotteries = 25;

    public static Html Draw(Outcome outcome, int item)
    {
        var (name, floor, cap, _) = outcome.Market.Items[item];
        double Amount(long ticks) => ticks * (double)outcome.Market.Tick.Size;
        List<DataPoint> steps = [new(0, Amount(floor))];
        List<ScatterPoint> draws = [];
        foreach (var (round, entry) in outcome.Log!.Rounds.Index())
        {
            if (entry.RaisedTo.Length > 0 && Array.IndexOf(entry.OverDemanded, item) is >= 0 and int place)
            {
                steps.Add(new(round + 1, Amount(entry.RaisedTo[place])));
            }

            if (entry.Lottery?.Item == item)
            {
                draws.Add(new(round, steps[^1].Y));
            }
        }

        int lastRound = Math.Max(1, outcome.Rounds - 1);
        var (low, high) = (Amount(floor), Amount(cap ?? outcome.Prices[item]));
        double tick = Amount(1), room = 0.15 * Math.Max(high - low, Math.Max(tick, Math.Abs(high) * 1e-9));
        var up = Plot.Values(AxisPosition.Left, "price");
        (up.Minimum, up.Maximum, up.MinimumMajorStep, up.IntervalLength) = (low - room, high + room, tick, 28);
        var model = Plot.With(up, new LinearAxis
        {
            Position = AxisPosition.Bottom,
            Title = "round",
            Minimum = -0.03 * lastRound,
            Maximum = 1.03 * lastRound,
            MinimumMajorStep = 1,
            IntervalLength = 45,
        });
        model.Annotations.Add(new RectangleAnnotation
        {
            MinimumY = low,
            MaximumY = cap is null ? high + room : high,
            Fill = OxyColor.FromAColor(32, Plot.Colour(0)),
            Layer = AnnotationLayer.BelowSeries,
        });
        var path = new LineSeries { Color = Plot.Colour(0), StrokeThickness = 2, MinimumSegmentLength = 0 };
        DataPoint[] shown = [.. Plot.Thinned(steps, MostSteps), new(lastRound, steps[^1].Y)];
        path.Points.AddRange(shown.Zip(shown.Skip(1)).SelectMany(step =>
            new[] { step.First, new(step.Second.X, step.First.Y), step.Second }).Distinct());
        var marks = new ScatterSeries { MarkerType = MarkerType.Diamond, MarkerSize = 5, MarkerFill = Plot.Colour(1) };
        marks.Points.AddRange(Plot.Thinned(draws, MostLotteries));
        model.Series.Add(path);
        model.Series.Add(marks);
        return Svg.Of(model, $"The price of {name} by round", width: 270, height: 200);
    }
}
