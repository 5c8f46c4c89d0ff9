using Mapr.Core.Measures;
using Mapr.Reports.Layout;
using Mapr.Reports.Markup;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using Curves = System.Collections.Generic.IReadOnlyList<(string Name, Mapr.Core.Measures.SampleMean?[] Estimates)>;

namespace Mapr.Reports.Charts;

/// <summary>
/// Means with their 95% intervals: along an axis of numbers, or in a row for each of some categories.
/// </summary>
internal sealed record IntervalChart(string Title, string Quantity, Func<double, string>? Format, bool IsDifference)
{
    private const int MostPointsWithBars = 25;
    private const int LongestLine = 18;

    private static readonly MarkerType[] Markers =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Diamond, MarkerType.Triangle];

    /// <summary>Places on the horizontal axis to mark with a line and a word.</summary>
    public IReadOnlyList<(double Place, string Word)> Marks { get; init; } = [];

    /// <summary>Colours to pass over, so that a series keeps the one that it has in other charts.</summary>
    public int FirstColour { get; init; }

    /// <summary>Few points have error bars, and many a band.</summary>
    public Html Along(SweepAxis across, Curves curves, bool hasBands = false)
    {
        var model = Frame(across.ToAxis(), AxisPosition.Left, curves);
        foreach (var (index, (name, estimates)) in curves.Index())
        {
            (double At, SampleMean Is)[] known = [.. across.Places.Zip(estimates)
                .Where(point => point.Second is not null).Select(point => (point.First, point.Second!.Value))
                .OrderBy(point => point.First)];
            var line = new LineSeries { Color = Plot.Colour(FirstColour + index), StrokeThickness = 1.6 };
            line.Points.AddRange(known.Select(point => new DataPoint(point.At, point.Is.Mean)));
            if (hasBands || known.Length > MostPointsWithBars)
            {
                var band = new AreaSeries { Fill = OxyColor.FromAColor(45, line.Color), StrokeThickness = 0 };
                band.Points.AddRange(known.Select(point => new DataPoint(point.At, point.Is.Mean + Reach(point.Is))));
                band.Points2.AddRange(known.Select(point => new DataPoint(point.At, point.Is.Mean - Reach(point.Is))));
                (line.Title, line.StrokeThickness) = (name is "" ? null : Plot.Label(name, 40), 2);
                model.Series.Add(band);
            }
            else
            {
                model.Series.Add(Points(FirstColour + index, name, known.Select(point =>
                    new ScatterErrorPoint(point.At, point.Is.Mean, errorX: 0, errorY: 2 * Reach(point.Is)))));
            }

            model.Series.Add(line);
        }

        foreach (var (place, word) in Marks)
        {
            model.Annotations.Add(new LineAnnotation
            {
                Type = LineAnnotationType.Vertical,
                X = place,
                Text = word,
                TextLinePosition = 0.5,
                TextHorizontalAlignment = HorizontalAlignment.Center,
                Color = Plot.Grey,
                LineStyle = LineStyle.Dot,
                TextVerticalAlignment = place > across.Places.Average() ? VerticalAlignment.Bottom
                    : VerticalAlignment.Top,
            });
        }

        return Svg.Of(model, Title, Plot.Width, height: 290 + (9 * curves.Count));
    }

    /// <summary>The categories run down the side, which leaves room for their names.</summary>
    public Html InRows(IReadOnlyList<string> rows, Curves curves)
    {
        var names = new CategoryAxis
        {
            Position = AxisPosition.Left,
            StartPosition = 1,
            EndPosition = 0,
            TickStyle = TickStyle.None,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColor.Parse("#E6EAEE"),
            Minimum = -0.5,
            Maximum = rows.Count - 0.5,
        };
        names.Labels.AddRange(rows.Select(row =>
            string.Join('\n', TableFit.Wrap(Plot.Label(row, 4 * LongestLine), LongestLine))));
        var model = Frame(names, AxisPosition.Bottom, curves);
        foreach (var (index, (name, estimates)) in curves.Index())
        {
            double aside = ((index + 1.0) / (curves.Count + 1)) - 0.5;
            model.Series.Add(Points(FirstColour + index, name,
                estimates.Index().Where(row => row.Item is not null).Select(row =>
                new ScatterErrorPoint(row.Item!.Value.Mean, row.Index + aside, 2 * Reach(row.Item.Value), errorY: 0))));
        }

        int lines = names.Labels.Max(label => label.Count('\n')) + 1;
        return Svg.Of(model, Title, Plot.Width, 110 + (rows.Count * (12 + Math.Max(16 * lines, 11 * curves.Count))));
    }

    // A bound on draws that never came up would dwarf what did.
    private static double Reach(SampleMean estimate) => estimate.IsUnvaried ? 0 : estimate.Margin ?? 0;

    // To OxyPlot an error is the whole length of the bar.
    private static ScatterErrorSeries Points(int index, string name, IEnumerable<ScatterErrorPoint> points)
    {
        var series = new ScatterErrorSeries
        {
            Title = name is "" ? null : Plot.Label(name, 40),
            MarkerType = Markers[index % Markers.Length],
            MarkerSize = 3.5,
            MarkerFill = Plot.Colour(index),
            ErrorBarColor = Plot.Colour(index),
            ErrorBarStrokeThickness = 1.3,
            ErrorBarStopWidth = 3,
            MinimumErrorSize = 0.5,
        };
        series.Points.AddRange(points);
        return series;
    }

    private PlotModel Frame(Axis settings, AxisPosition side, Curves curves)
    {
        var values = Plot.Values(side, Quantity, Format);
        var model = Plot.With(settings, values);

        // OxyPlot fits an axis to the points alone, which would cut off their bars.
        double[] ends = [.. curves.SelectMany(curve => curve.Estimates).OfType<SampleMean>()
            .SelectMany(estimate => new[] { estimate.Mean - Reach(estimate), estimate.Mean + Reach(estimate) })];
        ends = IsDifference ? [0, .. ends] : ends;
        var (least, most) = (ends.Min(), ends.Max());
        double room = 0.07 * (most > least ? most - least : Math.Max(1, Math.Abs(most)));
        (values.Minimum, values.Maximum) = (least - room, most + room);
        if (IsDifference)
        {
            model.Annotations.Add(new LineAnnotation
            {
                Type = side == AxisPosition.Left ? LineAnnotationType.Horizontal : LineAnnotationType.Vertical,
                Color = Plot.Grey,
                LineStyle = LineStyle.Dash,
                Layer = AnnotationLayer.BelowSeries,
            });
        }

        return model;
    }
}
