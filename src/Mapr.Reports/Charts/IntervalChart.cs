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
    private const int LongestName = 50;

    private static readonly MarkerType[] Markers =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Diamond, MarkerType.Triangle];

    /// <summary>Places on the horizontal axis to mark with a line and a word.</summary>
    public IReadOnlyList<(double Place, string Word)> Marks { get; init; } = [];

    /// <summary>Colours to pass over, so that a series keeps the one that it has in other charts.</summary>
    public int FirstColour { get; init; }

    /// <summary>For each row, a stretch of the values to shade.</summary>
    public IReadOnlyList<(double From, double To)> Spans { get; init; } = [];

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
                band.Points.AddRange(known.Select(point => new DataPoint(point.At, Ends(point.Is).High)));
                band.Points2.AddRange(known.Select(point => new DataPoint(point.At, Ends(point.Is).Low)));
                (line.Title, line.StrokeThickness) = (name is "" ? null : Plot.Label(name, LongestName), 2);
                model.Series.Add(band);
            }
            else
            {
                AddPoints(model, FirstColour + index, name, known, (at, value) => new(at, value));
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

        return Svg.Of(model, Title, Plot.Width, height: 280 + LegendHeight(curves));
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
            var known = estimates.Index().Where(row => row.Item is not null)
                .Select(row => (row.Index + aside, row.Item!.Value));
            AddPoints(model, FirstColour + index, name, [.. known], (at, value) => new(value, at));
        }

        foreach (var (row, (from, to)) in Spans.Index())
        {
            model.Annotations.Add(new RectangleAnnotation
            {
                MinimumX = from,
                MaximumX = to,
                MinimumY = row - 0.38,
                MaximumY = row + 0.38,
                Fill = OxyColor.FromAColor(50, Plot.Grey),
                Layer = AnnotationLayer.BelowSeries,
            });
        }

        int lines = names.Labels.Max(label => label.Count('\n')) + 1;
        int rowHeight = 14 + Math.Max(16 * lines, 12 * curves.Count);
        return Svg.Of(model, Title, Plot.Width, 90 + LegendHeight(curves) + (rows.Count * rowHeight));
    }

    // A bound on draws that never came up would dwarf what did.
    private static (double Low, double High) Ends(SampleMean estimate) => estimate.IsUnvaried
        ? (estimate.Mean, estimate.Mean)
        : (estimate.Low ?? estimate.Mean, estimate.High ?? estimate.Mean);

    // Long names take a line each, and short ones share.
    private static int LegendHeight(Curves curves) =>
        18 * Math.Min(curves.Count, 1 + (curves.Sum(curve => Math.Min(curve.Name.Length, LongestName) + 8) / 36));

    // An interval need not be centred on its mean, so the bars are a series of their own, with no markers.
    private static void AddPoints(
        PlotModel model,
        int index,
        string name,
        (double At, SampleMean Is)[] known,
        Func<double, double, DataPoint> place)
    {
        var points = new ScatterSeries
        {
            Title = name is "" ? null : Plot.Label(name, LongestName),
            MarkerType = Markers[index % Markers.Length],
            MarkerSize = 3.5,
            MarkerFill = Plot.Colour(index),
        };
        var bars = new ScatterErrorSeries
        {
            MarkerType = MarkerType.None,
            ErrorBarColor = Plot.Colour(index),
            ErrorBarStrokeThickness = 1.3,
            ErrorBarStopWidth = 3,
            MinimumErrorSize = 0.5,
        };
        foreach (var (at, estimate) in known)
        {
            var (mean, low, high) =
                (place(at, estimate.Mean), place(at, Ends(estimate).Low), place(at, Ends(estimate).High));
            points.Points.Add(new(mean.X, mean.Y));

            // To OxyPlot an error is the whole length of the bar.
            bars.Points.Add(new((low.X + high.X) / 2, (low.Y + high.Y) / 2, high.X - low.X, high.Y - low.Y));
        }

        model.Series.Add(bars);
        model.Series.Add(points);
    }

    private PlotModel Frame(Axis settings, AxisPosition side, Curves curves)
    {
        var values = Plot.Values(side, Quantity, Format);
        var model = Plot.With(settings, values);

        // OxyPlot fits an axis to the points alone, which would cut off their bars.
        double[] ends = [.. curves.SelectMany(curve => curve.Estimates).OfType<SampleMean>()
            .SelectMany(estimate => new[] { Ends(estimate).Low, Ends(estimate).High })];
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
