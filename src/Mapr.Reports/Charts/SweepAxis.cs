using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;
using OxyPlot.Axes;

namespace Mapr.Reports.Charts;

/// <summary>Lays out the values of a swept key: to scale when they are numbers, and otherwise evenly.</summary>
internal sealed class SweepAxis
{
    private const int LeastSpanForLogScale = 50;
    private const int LabelledCharacters = 64;

    private readonly IReadOnlyList<Level?> levels;
    private readonly bool isLogarithmic;

    /// <param name="levels">A lone null when nothing is swept.</param>
    public SweepAxis(IReadOnlyList<Level?> levels)
    {
        this.levels = levels;
        double[] numbers = [.. levels.Select(level => (double?)level?.Number).OfType<double>().Distinct()];
        IsToScale = numbers.Length == levels.Count && numbers.Length > 1;
        isLogarithmic = IsToScale && numbers.Min() > 0 && numbers.Max() >= LeastSpanForLogScale * numbers.Min();
        Places = IsToScale ? numbers : [.. Enumerable.Range(0, levels.Count).Select(place => (double)place)];
    }

    public bool IsToScale { get; }

    public IReadOnlyList<double> Places { get; }

    /// <summary>A place moved aside by some steps, so that the error bars of different series do not overlap.</summary>
    public double Beside(int level, double steps) => isLogarithmic
        ? Places[level] * Math.Pow(Places.Max() / Places.Min(), steps * 0.008)
        : Places[level] + (steps * (IsToScale ? (Places.Max() - Places.Min()) * 0.008 : 0.13));

    public Axis ToAxis()
    {
        Axis axis = isLogarithmic ? new LogarithmicAxis() : IsToScale ? new LinearAxis() : Categories();
        axis.Position = AxisPosition.Bottom;
        axis.Title = levels[0] is { } first ? Plot.Label(first.Key, 48) + (isLogarithmic ? " (log scale)" : "") : null;
        if (IsToScale)
        {
            (axis.MinimumPadding, axis.MaximumPadding) = (0.04, 0.04);
            axis.LabelFormatter = levels[0]!.IsPercentage ? InWords.Percent : isLogarithmic ? InWords.Rounded : null;
        }

        return axis;
    }

    private LinearAxis Categories() => new()
    {
        Minimum = -0.5,
        Maximum = levels.Count - 0.5,
        MajorStep = 1 + (levels.Count / 12),
        LabelFormatter = place => Plot.Label(
            levels.ElementAtOrDefault((int)Math.Round(place))?.Text ?? "",
            Math.Max(6, LabelledCharacters / levels.Count)),
    };
}
