using Mapr.Reports.Layout;
using Mapr.Reports.Markup;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Mapr.Reports.Charts;

/// <summary>Horizontal bars, which leave room for names.</summary>
internal static class BarChart
{
    private const int LongestLine = 24;
    private const int MostLines = 4;

    /// <summary>Whether bars of these would show anything: there are several, and not all are empty.</summary>
    public static bool Compares(IReadOnlyList<double> figures) =>
        figures.Count > 1 && figures.Any(figure => figure != 0);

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
        string[][] labels =
            [.. rows.Select(row => TableFit.Wrap(Plot.Label(row, LongestLine * MostLines), LongestLine).ToArray())];
        names.Labels.AddRange(labels.Select(lines => string.Join('\n', lines)));
        int rowHeight = Math.Max(22 + (8 * series.Count), 8
            + (16 * labels.Select(lines => lines.Length).Append(1).Max()));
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

        return Svg.Of(model, quantity, Plot.Width, (series.Count > 1 ? 110 : 80) + (rows.Count * rowHeight));
    }
}
