using Mapr.Reports.Markup;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Mapr.Reports.Charts;

/// <summary>Horizontal bars, which leave room for names.</summary>
internal static class BarChart
{
    /// <summary>Each series has a figure for every row. A lone series has no legend.</summary>
    public static Html Draw(
        string quantity,
        IReadOnlyList<string> rows,
        IReadOnlyList<(string Name, IEnumerable<double> Figures)> series,
        Func<double, string>? format = null)
    {
        var names = new CategoryAxis
        {
            Position = AxisPosition.Left,
            StartPosition = 1,
            EndPosition = 0,
            GapWidth = 0.5,
            TickStyle = TickStyle.None,
        };
        names.Labels.AddRange(rows.Select(row => Plot.Label(row)));
        var across = Plot.Values(AxisPosition.Bottom, quantity, format);
        double[] all = [0, .. series.SelectMany(one => one.Figures)];
        double room = all.Max() > all.Min() ? 0.05 * (all.Max() - all.Min()) : 1;
        (across.Minimum, across.Maximum) = (all.Min() < 0 ? all.Min() - room : 0, all.Max() + room);

        var model = Plot.With(names, across);
        foreach (var (index, (name, figures)) in series.Index())
        {
            var bars = new BarSeries { Title = series.Count > 1 ? name : null, FillColor = Plot.Colour(index) };
            bars.Items.AddRange(figures.Select(figure => new BarItem(figure)));
            model.Series.Add(bars);
        }

        return Svg.Of(model, quantity, height: 80 + (rows.Count * (22 + (8 * series.Count))));
    }
}
