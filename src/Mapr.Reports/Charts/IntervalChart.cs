using Mapr.Core.Measures;
using Mapr.Reports.Markup;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Mapr.Reports.Charts;

/// <summary>Means along a sweep, with their 95% intervals as error bars.</summary>
internal sealed record IntervalChart(string Title, string Quantity, Func<double, string>? Format, bool IsDifference)
{
    private static readonly MarkerType[] Markers =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Diamond, MarkerType.Triangle];

    public Html Draw(SweepAxis across, IReadOnlyList<(string Name, SampleMean?[] Estimates)> curves)
    {
        var up = Plot.Values(AxisPosition.Left, Quantity, Format);
        var model = Plot.With(across.ToAxis(), up);

        // OxyPlot fits an axis to the points alone, which would cut off their bars.
        double[] ends = [.. curves.SelectMany(curve => curve.Estimates).OfType<SampleMean>()
            .SelectMany(estimate => new[] { estimate.Low ?? estimate.Mean, estimate.High ?? estimate.Mean })];
        ends = IsDifference ? [0, .. ends] : ends;
        var (least, most) = (ends.Min(), ends.Max());
        double room = 0.07 * (most > least ? most - least : Math.Max(1, Math.Abs(most)));
        (up.Minimum, up.Maximum) = (least - room, most + room);
        if (IsDifference)
        {
            model.Annotations.Add(new LineAnnotation
            {
                Type = LineAnnotationType.Horizontal,
                Color = Plot.Grey,
                LineStyle = LineStyle.Dash,
                Layer = AnnotationLayer.BelowSeries,
            });
        }

        foreach (var (index, (name, estimates)) in curves.Index())
        {
            var points = new ScatterErrorSeries
            {
                Title = Plot.Label(name),
                MarkerType = Markers[index % Markers.Length],
                MarkerSize = 3.5,
                MarkerFill = Plot.Colour(index),
                ErrorBarColor = Plot.Colour(index),
                ErrorBarStrokeThickness = 1.3,
                ErrorBarStopWidth = 3,
            };

            // To OxyPlot an error is the whole length of the bar.
            points.Points.AddRange(estimates.Index().Where(entry => entry.Item is not null).Select(entry =>
                new ScatterErrorPoint(
                    across.Beside(entry.Index, index - ((curves.Count - 1) / 2.0)),
                    entry.Item!.Value.Mean,
                    errorX: 0,
                    errorY: 2 * entry.Item.Value.Margin ?? 0)));
            if (across.IsToScale)
            {
                var line = new LineSeries { Color = Plot.Colour(index), StrokeThickness = 1.6 };
                line.Points.AddRange(points.Points.OrderBy(at => at.X).Select(at => new DataPoint(at.X, at.Y)));
                model.Series.Add(line);
            }

            model.Series.Add(points);
        }

        return Svg.Of(model, Title);
    }
}
