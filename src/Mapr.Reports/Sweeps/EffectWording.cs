using Mapr.Core.Measures;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Sweeps;

/// <summary>Puts a policy's effect on one measure, over all the assumptions, into a few words.</summary>
internal sealed class EffectWording(Study study)
{
    private const int MostNamed = 3;

    private static readonly string[] Numbers = ["", "", "both", "all three", "all four", "all five", "all six"];

    /// <summary>Such as "under all three assumptions"; empty when there are none.</summary>
    public string UnderAll => study.AssumptionCount == 1 ? ""
        : $"under {Numbers.ElementAtOrDefault(study.AssumptionCount) ?? $"all {study.AssumptionCount:N0}"} assumptions";

    /// <summary>
    /// 1 for a rise and -1 for a fall, if the interval leaves out 0 or every run gave the same figure. Otherwise 0.
    /// </summary>
    public static int DirectionOf(SampleMean estimate) =>
        estimate.IsClear || estimate.IsUnvaried || estimate.Margin is null ? Math.Sign(estimate.Mean) : 0;

    /// <summary>The direction that holds under every assumption; null when they disagree.</summary>
    public static int? DirectionOf(EffectRange range) =>
        range.Estimates.Select(one => DirectionOf(one.Estimate)).Distinct().ToArray() is [var only] ? only : null;

    public static bool IsChanged(EffectRange? range) =>
        range?.Estimates.Any(one => DirectionOf(one.Estimate) != 0) == true;

    /// <summary>Whether it was 0 in every run, under every assumption.</summary>
    public static bool IsZero(EffectRange range) =>
        range.Estimates.All(one => one.Estimate.Mean == 0 && Rounding.MarginOf(one.Estimate) == 0);

    /// <summary>Whether it rises under one assumption and falls under another.</summary>
    public static bool Turns(EffectRange range) =>
        range.Estimates.Select(one => DirectionOf(one.Estimate)).Intersect([1, -1]).Count() == 2;

    /// <summary>The way that it goes wherever it moves, for an effect that does not turn.</summary>
    public static int LeaningOf(EffectRange range) => Math.Sign(range.Estimates.Sum(one => DirectionOf(one.Estimate)));

    /// <summary>Such as "a, b and c". Parts that have commas of their own are set apart by semicolons.</summary>
    public static string Joined(IEnumerable<string> parts, string conjunction = "and")
    {
        string[] all = [.. parts];
        bool hasCommas = all.Any(part => part.Contains(", ", StringComparison.Ordinal));
        return all.Length < 2 ? string.Concat(all)
            : string.Join(hasCommas ? "; " : ", ", all[..^1]) + $"{(hasCommas ? ";" : "")} {conjunction} {all[^1]}";
    }

    /// <summary>The measure as the subject of a sentence: "welfare", but "the share served".</summary>
    public static string Subject(string measure) =>
        MeasureCatalog.QuantityOf(measure) is Quantity.Welfare or Quantity.WeightedWelfare or Quantity.Revenue
            or Quantity.Surplus or Quantity.Unknown
            ? MeasureWording.Name(measure)
            : $"the {MeasureWording.Name(measure)}";

    /// <summary>
    /// Such as "welfare rises by 47.1 million (4%)", from the assumptions under which it clearly moves.
    /// </summary>
    public string Clause(string measure, EffectRange change, Contrast contrast)
    {
        var moves = change.Estimates.Where(one => DirectionOf(one.Estimate) != 0).ToList();
        var estimate = moves[0].Estimate;
        double[] shares = [.. moves.Select(one => Math.Abs(one.Estimate.Mean)
            / (study.Summary[one.Cell, measure, new(contrast.Of)]!.Value.Mean - one.Estimate.Mean))];
        string scale = change.Estimates.Count == 1 && estimate.Count == 1 ? " in the one run"
            : change.Estimates.Count == 1 && estimate.IsUnvaried ? $" in all {estimate.Count:N0} runs"
            : Measure.IsShare(measure) || !shares.All(share => share > 0 && double.IsFinite(share)) ? ""
            : $" ({string.Join(" to ", new[] { shares.Min(), shares.Max() }.Select(Percent).Distinct())}%)";
        return $"{Subject(measure)} {(estimate.Mean > 0 ? "rises" : "falls")} by "
            + Size(measure, moves.Select(one => one.Estimate)) + scale;
    }

    /// <summary>What an effect that turns depends on, and which way it goes where.</summary>
    /// <param name="measure">Its name.</param>
    /// <param name="range">Estimates of both signs.</param>
    /// <param name="up">The words for a rise, such as "it rises by".</param>
    /// <param name="down">The words for a fall.</param>
    public string Dependence(string measure, EffectRange range, string up, string down)
    {
        var moves = range.Estimates.Where(one => DirectionOf(one.Estimate) != 0).ToList();
        string? key = DecidingKey(range.Estimates);
        string Way(int direction, string verb)
        {
            var same = moves.FindAll(one => DirectionOf(one.Estimate) == direction);
            var (cell, furthest) = same.MaxBy(one => Math.Abs(one.Estimate.Mean));
            return key is null && same.Count > 1
                ? $"{verb} as much as {Size(measure, [furthest])} with {study.Names.AssumptionsOf(cell)}"
                : $"{verb} {Size(measure, same.Select(one => one.Estimate))} {Where(range, direction)}";
        }

        var any = range.Estimates[0].Cell;
        string what = key is null ? "assumptions" : SweepWording.Title(any, LevelOf(any, key)).Split(" (")[0];
        return $"the {what}: {Way(1, up)}{(key is null ? ";" : ",")} and {Way(-1, down)}";
    }

    /// <summary>The assumptions under which an effect goes one way, as in "with narrow bands".</summary>
    public string Where(EffectRange range, int direction)
    {
        string? key = DecidingKey(range.Estimates);
        Cell[] cells =
            [.. range.Estimates.Where(one => DirectionOf(one.Estimate) == direction).Select(one => one.Cell)];
        string[] names = [.. cells
            .Select(cell =>
                key is null ? study.Names.AssumptionsOf(cell) : study.Names.Phrase(cell, [LevelOf(cell, key)]))
            .Distinct()];
        return names.Length > (key is null ? 1 : MostNamed)
            ? $"under {cells.Length:N0} of the {study.AssumptionCount:N0} assumptions"
            : $"with {string.Join(" or ", names)}";
    }

    /// <summary>The size of some changes, whatever their sign: "between 1.6 and 32.6 million" or "4 points".</summary>
    public string Size(string measure, IEnumerable<SampleMean> estimates) =>
        Span(measure, [.. estimates], Math.Abs) is var span && Measure.IsShare(measure)
            ? $"{span} point{(span == "1" ? "" : "s")}"
            : span;

    /// <summary>Some levels of a measure: "S$612 million" or "between 3 and 93%".</summary>
    public string Level(string measure, IEnumerable<SampleMean> estimates) =>
        Span(measure, [.. estimates], mean => mean) + (Measure.IsShare(measure) ? "%" : "");

    private static Level LevelOf(Cell cell, string key) => cell.Levels.First(level => level.Key == key);

    private static string Percent(double share) =>
        Trimmed(new Rounding([share * 100], margin: share >= 0.1 ? 1 : 0, isCoarse: true, showsMargin: false)
            .Write(share * 100));

    private static string Trimmed(string figure) => figure.Contains('.') ? figure.TrimEnd('0').TrimEnd('.') : figure;

    /// <summary>The assumption that explains the directions alone, since each of its values goes with one.</summary>
    private string? DecidingKey(IReadOnlyList<(Cell Cell, SampleMean Estimate)> estimates) =>
        study.Experiment.Assumptions.Keys.FirstOrDefault(key => estimates.GroupBy(one => LevelOf(one.Cell, key).Text)
            .All(alike => alike.DistinctBy(one => DirectionOf(one.Estimate)).Count() == 1));

    private string Span(string measure, SampleMean[] estimates, Func<double, double> shown)
    {
        var scaled = Array.ConvertAll(estimates, estimate => MeasureWording.Scaled(estimate, measure));
        double[] means = [.. scaled.Select(estimate => shown(estimate.Mean))];
        var rounding = new Rounding(
            [means.Min(), means.Max()], scaled.Max(Rounding.MarginOf), Measure.IsShare(measure), showsMargin: false);
        var (least, most) = (Trimmed(rounding.Write(means.Min())), Trimmed(rounding.Write(means.Max())));
        string currency = Measure.IsMoney(measure) && study.Experiment.Currency is [.., var last] symbol
            ? symbol + (char.IsLetter(last) ? " " : "")
            : "";
        string unit = !Measure.IsWait(measure) ? "" : most == "1" ? " launch" : " launches";

        // "Falls by 12 to 48" could be read as a fall that ends at 48.
        return (least == most ? currency + most : $"between {currency}{least} and {most}") + rounding.Suffix + unit;
    }
}
