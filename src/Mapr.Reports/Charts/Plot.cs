using System.Globalization;
using Mapr.Files.Output;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace Mapr.Reports.Charts;

/// <summary>The look that all charts share.</summary>
internal static class Plot
{
    /// <summary>Of a chart whose labels are still legible when it is shrunk to a phone.</summary>
    public const int Width = 440;

    private const int LongestLabel = 24;

    // Okabe and Ito's colours, which readers with colour blindness can tell apart.
    private static readonly string[] Palette = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"];

    public static int MostSeries => Palette.Length;

    public static OxyColor Grey { get; } = OxyColor.Parse("#7A858F");

    public static OxyColor Colour(int series) => OxyColor.Parse(Palette[series % Palette.Length]);

    public static PlotModel With(params Axis[] axes)
    {
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Arial",
            DefaultFontSize = 13,
            TextColor = OxyColor.Parse("#1C232B"),
            PlotAreaBorderColor = Grey,
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            Padding = new OxyThickness(4, 8, 16, 4),
        };
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendFontSize = 13,
            LegendPadding = 2,
            LegendMargin = 6,
            LegendItemSpacing = 14,
        });
        foreach (var axis in axes)
        {
            (axis.TicklineColor, axis.MinorTickSize, axis.AxisTitleDistance) = (Grey, 0, 10);
            axis.LabelFormatter ??= axis is CategoryAxis ? null : number => Compact(number, axis);
            model.Axes.Add(axis);
        }

        return model;
    }

    /// <summary>An axis for what is measured, with grid lines.</summary>
    public static LinearAxis Values(AxisPosition position, string? title, Func<double, string>? format = null) => new()
    {
        Position = position,
        Title = title,
        LabelFormatter = format,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = OxyColor.Parse("#E6EAEE"),
        MinimumPadding = 0.06,
        MaximumPadding = 0.06,
        IntervalLength = position == AxisPosition.Left ? 40 : 70,
    };

    /// <summary>A user's text, cut to fit, with nothing that XML refuses or OxyPlot would set as a formula.</summary>
    public static string Label(string text, int longest = LongestLabel)
    {
        var runes = SafeText.ForXml(text).EnumerateRunes().ToList();
        string shown = runes.Count > longest ? string.Concat(runes.Take(longest - 1)) + "…" : string.Concat(runes);
        return shown.Replace("_{", "_\u200B{").Replace("^{", "^\u200B{");
    }

    /// <summary>At most this many, evenly spread, with the first and the last.</summary>
    public static IReadOnlyList<T> Thinned<T>(IReadOnlyList<T> all, int most) => all.Count <= most
        ? all
        : [.. Enumerable.Range(0, most).Select(step => all[(int)((long)step * (all.Count - 1) / (most - 1))])];

    // All the labels of an axis share one unit, which its largest sets unless that would take many decimals.
    private static string Compact(double number, Axis axis) =>
        number == 0 ? "0" : Math.Max(Math.Abs(axis.ActualMinimum), Math.Abs(axis.ActualMaximum)) switch
        {
            >= 1e15 => $"{number:0.######E0}",
            >= 1e9 when axis.ActualMajorStep >= 1e7 => $"{number / 1e9:#,0.#########}bn",
            >= 1e6 when axis.ActualMajorStep >= 1e4 => $"{number / 1e6:0.######}M",
            >= 1e4 when axis.ActualMajorStep >= 100 => $"{number / 1e3:#,0.######}k",
            _ => $"{number:#,0.############}",
        };
}
