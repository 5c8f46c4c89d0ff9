using Mapr.Core.Measures;

namespace Mapr.Reports.Layout;

/// <summary>Puts an estimated change into a sentence. It is a rise or a fall only if its interval says so.</summary>
internal static class ChangeWording
{
    /// <summary>A sentence for each, but only one for all those that no run changed.</summary>
    public static string[] Changes(IEnumerable<(string Measure, SampleMean Change, double After)> changes)
    {
        var unchanged = changes.ToLookup(one => one.Change is { Mean: 0, IsUnvaried: true });
        string[] same = [.. unchanged[true].Select(one => MeasureWording.Name(one.Measure))];
        return
        [
            .. unchanged[false].Select(one => Change(one.Measure, one.Change, one.After - one.Change.Mean)),
            .. unchanged[true].Take(1).Select(one =>
                $"None of {one.Change.Count:N0} runs changed these, though a rarer draw might: "
                    + $"{string.Join("; ", same)}."),
        ];
    }

    /// <param name="strategy">What she plays instead of being sincere.</param>
    /// <param name="gain">What that brings her.</param>
    /// <param name="sincere">Her profit were she sincere, if that is known.</param>
    public static string Incentive(string strategy, SampleMean gain, double? sincere)
    {
        string verb = gain.Mean > 0 ? "gains" : "loses";
        return $"By playing {strategy}, a buyer " + gain switch
        {
            { Mean: 0, Margin: 0 } => "neither gains nor loses.",
            { Mean: 0, Margin: null } => "gained nothing in this one run.",
            { Mean: 0, IsUnvaried: true } => $"gained nothing in {Unvaried(gain, "")}",
            { IsUnvaried: true } => $"{verb} {Size(gain)} in {Unvaried(gain, "")}",
            { IsClear: false, Margin: not null } =>
                $"makes no clear gain or loss: {MeasureWording.WithInterval(gain, isSigned: true)}.",
            _ => $"{verb} {MeasureWording.WithInterval(gain)}{(sincere is { } known ? Scale(gain, known) : "")}.",
        };
    }

    private static string Change(string measure, SampleMean estimate, double before)
    {
        var change = MeasureWording.Scaled(estimate, measure);
        string unit = Measure.IsShare(measure) ? " points" : "";
        string scale = Measure.IsShare(measure) ? $", from {MeasureWording.Share(before)}" : Scale(change, before);
        string moves = change.Mean > 0 ? "rises" : "falls";
        return MeasureWording.Capital(MeasureWording.Name(measure)) + change switch
        {
            { Mean: 0, Margin: 0 } => " does not change.",
            { Mean: 0, Margin: null } => " is the same in this one run.",
            { IsUnvaried: true } => $" {moves} by {Size(change)}{unit} in {Unvaried(change, unit)}",
            { IsClear: false, Margin: not null } =>
                $" shows no clear change: {MeasureWording.WithInterval(change, unit, isSigned: true)}.",
            _ => $" {moves} by {MeasureWording.WithInterval(change, unit)}{scale}.",
        };
    }

    private static string Size(SampleMean change) => MeasureWording.Figure(Math.Abs(change.Mean), change);

    private static string Scale(SampleMean change, double before) => before > Math.Abs(change.Mean)
        ? $", or {MeasureWording.Share(Math.Abs(change.Mean) / before)}"
        : $", from {MeasureWording.Figure(before, change)}";

    private static string Unvaried(SampleMean change, string unit) => $"all {change.Count:N0} runs"
        + (change.Margin is { } margin && new Rounding([margin], margin) is var rounding
            ? $"; rarer draws could move the mean by up to {rounding.Write(margin)}{rounding.Suffix}{unit}."
            : ".");
}
