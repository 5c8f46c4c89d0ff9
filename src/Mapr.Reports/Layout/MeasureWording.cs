using System.Globalization;
using Mapr.Core.Measures;
using Mapr.Core.Strategies;
using Mapr.Files.Output;

namespace Mapr.Reports.Layout;

/// <summary>How reports name measures and write their figures.</summary>
internal static class MeasureWording
{
    private static readonly string[] FirstSubjects = [Strategy.Sincere.Name, "low", "middle", "high"];

    /// <summary>Sincere buyers come first, and so keep their colour; income bands come in order.</summary>
    public static IEnumerable<string> Subjects(IEnumerable<string> measures, string prefix) => Measure
        .Subjects(measures, prefix)
        .OrderBy(name => (uint)Array.IndexOf(FirstSubjects, name))
        .ThenBy(name => name, StringComparer.Ordinal);

    public static string Share(double share) =>
        share is > 0 and < 0.001 ? $"{share * 100:G2}%" : InWords.Percent(share);

    public static bool IsShare(string measure) => measure is Measure.ShareServed or Measure.ShareRationed
        || Measure.Subjects([measure], Measure.ServedOfGroup).Any()
        || Measure.Subjects([measure], Measure.ServedOfStrategy).Any();

    /// <summary>A mean and its margin, as in 6.0 ± 2.5. Shares are in per cent.</summary>
    public static string WithMargin(SampleMean? estimate, string measure)
    {
        if (estimate is not { } known)
        {
            return "";
        }

        var scaled = Scaled(known, measure);
        return Figure(scaled.Mean, scaled)
            + (scaled.Margin is > 0 and { } margin ? $" ± {Figure(margin, scaled)}" : "");
    }

    public static SampleMean Scaled(SampleMean estimate, string measure) =>
        IsShare(measure) ? estimate with { Mean = estimate.Mean * 100, Margin = estimate.Margin * 100 } : estimate;

    /// <summary>To the decimal place of the second digit of the estimate's margin, since the rest is noise.</summary>
    public static string Figure(double figure, SampleMean estimate)
    {
        if (estimate.Margin is not (> 0 and { } margin))
        {
            return InWords.Rounded(figure);
        }

        int places = Math.Clamp(1 - (int)Math.Floor(Math.Log10(margin)), 0, 15);
        return (Math.Round(figure, places) + 0.0).ToString($"N{places}", CultureInfo.InvariantCulture);
    }
}
