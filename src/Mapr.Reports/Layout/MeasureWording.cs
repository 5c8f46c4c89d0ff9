using System.Globalization;
using Mapr.Core.Measures;
using Mapr.Core.Strategies;
using Mapr.Files.Output;

namespace Mapr.Reports.Layout;

/// <summary>How reports name measures and write their figures.</summary>
internal static class MeasureWording
{
    private const double Million = 1e6;

    private static readonly string[] FirstSubjects = [Strategy.Sincere.Name, "low", "middle", "high"];

    /// <summary>Sincere buyers come first, and so keep their colour. Income bands and numbers come in order.</summary>
    public static IComparer<string?> SubjectOrder { get; } = Comparer<string?>.Create((one, other) =>
        KeyOf(one).CompareTo(KeyOf(other)) is not 0 and var order ? order : string.CompareOrdinal(one, other));

    public static IEnumerable<string> Subjects(IEnumerable<string> measures, string prefix) => Measure
        .Subjects(measures, prefix)
        .Order(SubjectOrder);

    public static string Share(double share) =>
        share is > 0 and < 0.001 ? $"{share * 100:G2}%" : InWords.Percent(share);

    public static string Name(string measure) => MeasureCatalog.WordingOf(measure);

    public static string Heading(string measure) => Capital(Name(measure)) + (Measure.IsShare(measure) ? " (%)" : "");

    public static string Level(string measure, SampleMean level) =>
        $"{Heading(measure)} is {WithMargin(level, measure)}.";

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>
    /// A mean and its margin, as in 6.0 ± 2.5, or its interval where that is lopsided. Shares are in per cent.
    /// </summary>
    public static string WithMargin(SampleMean? estimate, string measure) =>
        estimate is { } known && Scaled(known, measure) is var scaled
            ? scaled switch
            {
                { IsUnvaried: true } => $"{Figure(scaled.Mean, scaled)} in every run",
                { IsSymmetric: false } => WithInterval(scaled, isSigned: true),
                { Margin: > 0 and { } margin } => Together(scaled, "{0} ± {1}{2}", scaled.Mean, margin),
                _ => Figure(scaled.Mean, scaled),
            }
            : "";

    /// <summary>
    /// The size of a mean and its interval, as in 6.0 [3.5 to 8.5], or the mean itself with its sign.
    /// </summary>
    public static string WithInterval(SampleMean estimate, string unit = "", bool isSigned = false)
    {
        int sign = isSigned || estimate.Mean >= 0 ? 1 : -1;
        var (from, to) = sign > 0 ? (estimate.Low, estimate.High) : (-estimate.High, -estimate.Low);
        return from < to
            ? Together(estimate, $"{{0}}{{3}}{unit} [{{1}} to {{2}}{{3}}]", sign * estimate.Mean, from.Value, to.Value)
            : Figure(sign * estimate.Mean, estimate) + unit;
    }

    public static SampleMean Scaled(SampleMean estimate, string measure) =>
        Measure.IsShare(measure) ? estimate.Times(100) : estimate;

    /// <summary>To the decimal place of the second digit of the estimate's margin, since the rest is noise.</summary>
    public static string Figure(double figure, SampleMean estimate)
    {
        if (Math.Abs(figure) >= Million && new Rounding([figure]) is var rounding)
        {
            return rounding.Write(figure) + rounding.Suffix;
        }

        if (estimate.IsUnvaried || estimate.Margin is not (> 0 and { } margin))
        {
            // Money keeps its cents.
            return Math.Abs(figure) >= 1 && !double.IsInteger(Math.Round(figure, 6))
                ? figure.ToString("N2", CultureInfo.InvariantCulture)
                : InWords.Rounded(figure);
        }

        int places = Math.Clamp(1 - (int)Math.Floor(Math.Log10(margin)), 0, 15);
        return (Math.Round(figure, places) + 0.0).ToString($"N{places}", CultureInfo.InvariantCulture);
    }

    /// <summary>Fills a pattern with figures that are all in one unit, and then with that unit.</summary>
    private static string Together(SampleMean estimate, string pattern, params double[] figures)
    {
        var rounding = new Rounding(figures, Rounding.MarginOf(estimate));
        var texts =
            figures.Select(figure => rounding.Multiple is "" ? Figure(figure, estimate) : rounding.Write(figure));
        return string.Format(CultureInfo.InvariantCulture, pattern, [.. texts, rounding.Suffix]);
    }

    private static (uint, bool, decimal) KeyOf(string? subject) => (
        (uint)Array.IndexOf(FirstSubjects, subject),
        subject is null,
        decimal.TryParse(subject, CultureInfo.InvariantCulture, out decimal number) ? number : decimal.MaxValue);
}
