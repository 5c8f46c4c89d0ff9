using Mapr.Core.Measures;
using Mapr.Files.Output;
using Mapr.Reports.Charts;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Sweeps;

/// <summary>Sets up a chart whose axis is in the units of a measure.</summary>
internal static class MeasureChart
{
    public const string Bars = "Points are means, and bars 95% intervals.";
    public const string Bands = "Lines are means, and bands 95% intervals.";

    public static IntervalChart For(Study study, string title, string quantity, string measure, bool isDifference)
    {
        bool isShare = Measure.IsShare(measure);
        string? unit = isShare && isDifference ? "points"
            : Measure.IsMoney(measure) ? study.Experiment.Currency
            : Measure.IsWait(measure) ? "launches"
            : null;
        return new(
            title,
            Plot.Label(unit is null ? quantity : $"{quantity} ({unit})", longest: 60),
            !isShare ? null
                : isDifference ? share => InWords.Rounded(Math.Round(share * 100, 9))
                : MeasureWording.Share,
            isDifference);
    }
}
