using Mapr.Files.Output;
using OxyPlot.Axes;

namespace Mapr.Reports.Charts;

/// <summary>A horizontal axis of numbers, such as the values of a swept key.</summary>
internal sealed record SweepAxis(string Title, IReadOnlyList<double> Places, bool IsShare = false)
{
    private const int LeastSpanForLogScale = 50;

    public bool MayBeLogarithmic { get; init; }

    public Axis ToAxis()
    {
        var (least, most) = (Places.Min(), Places.Max());
        bool isLogarithmic = MayBeLogarithmic && least > 0 && most >= LeastSpanForLogScale * least;
        Axis axis = isLogarithmic ? new LogarithmicAxis() : new LinearAxis();
        axis.Position = AxisPosition.Bottom;
        axis.Title = Plot.Label(Title, 60) + (isLogarithmic ? " (log scale)" : "");
        (axis.MinimumPadding, axis.MaximumPadding) = (0.04, 0.04);
        axis.MinimumMajorStep = !IsShare && Places.All(double.IsInteger) ? 1 : 0;
        axis.LabelFormatter = IsShare ? InWords.Percent : isLogarithmic ? InWords.Rounded : null;
        return axis;
    }
}
