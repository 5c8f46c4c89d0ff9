using Mapr.Core.Measures;
using Mapr.Core.Strategies;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Sweeps;

/// <summary>What became of the buyers in one cell's series of launches, in words.</summary>
internal sealed class SeriesFindings(Summary summary, Cell cell, LaunchPaths paths)
{
    // A smaller drift than this, of a level or in a share, is of no account even when it is clear.
    private const double LeastDrift = 0.02;

    private IEnumerable<string> Shares => MeasureWording.Subjects(paths.Measures, Measure.ShareOfStrategy)
        .Where(name => name != Strategy.Sincere.Name)
        .Select(name => Measure.ShareOfStrategy + name);

    public static bool IsUnsettled(Summary summary, Cell cell) =>
        summary.Paths[cell.Index] is { } paths && new SeriesFindings(summary, cell, paths).Drifts() is not [];

    public Finding ToFinding() => new(
        $"Over {InWords.Count(cell.Scenario.Launches!.Count, "launch", "launches")}",
        summary[cell, Measure.ShareServed, Contrast.Auction] is null ? ["Nobody came."] : [.. Sentences()]);

    private IEnumerable<string> Sentences()
    {
        yield return $"Of all who came, {Level(Measure.ShareServed)} were served, {Level(Measure.ShareGaveUp)} gave up "
            + $"and {Level(Measure.ShareWaiting)} were still waiting.";
        yield return $"The queue began with {InWords.Count((long)First(Measure.Buyers), "buyer")}, and in the last "
            + $"quarter had {Late(Measure.Buyers)}.";
        if (paths.Late(Measure.UnitsUnsold) is not null
            && summary[cell, Measure.UnitsUnsold, Contrast.Auction] is { } overall)
        {
            yield return overall.Mean == 0 ? "Every unit was sold."
                : $"Of the {InWords.Count(summary.Markets[cell.Index].Units, "unit")} in each launch, "
                    + $"{Level(Measure.UnitsUnsold)} went unsold, and in the last quarter {Late(Measure.UnitsUnsold)}.";
        }

        if (cell.Scenario.Launches!.GiveUpAfter != 1 && summary[cell, Measure.MeanWait, Contrast.Auction] is not null)
        {
            yield return $"Those served waited {Level(Measure.MeanWait)}"
                + (paths.Late(Measure.MeanWait) is null ? "." : $", and in the last quarter {Late(Measure.MeanWait)}.");
            yield return $"Counting everyone's wait so far, the mean is {Level(Measure.MeanWaitOfAll)} and the longest "
                + $"{Level(Measure.LongestWait)}.";
        }

        foreach (string share in Shares)
        {
            if (paths.Late(share) is { } late && Math.Abs(late.Mean - First(share)) > LeastDrift)
            {
                yield return $"The {MeasureWording.Name(share)} went from {MeasureWording.Share(First(share))} to "
                    + $"{MeasureWording.WithInterval(late.Times(100), "%")} in the last quarter.";
            }
        }

        yield return Settling();
    }

    private string Settling() =>
        paths.Drift(Measure.Buyers)?.Margin is null
            ? "It takes 8 launches and 2 replications to tell whether the series has settled."
        : Drifts() is [_, ..] moving
            ? $"It has not settled: in the last quarter {string.Join("; ", moving)}."
        : "The last quarter shows no clear drift from the one before.";

    private string[] Drifts() =>
    [
        .. from measure in (string[])[Measure.Buyers, Measure.MeanWait, Measure.PriceIndex, .. Shares]
           let drift = paths.Drift(measure)
           where drift?.IsClear == true
           let scale = Measure.IsShare(measure) ? 1 : Math.Abs(paths.Late(measure)!.Value.Mean)
           where Math.Abs(drift.Value.Mean) > LeastDrift * scale
           select $"the {MeasureWording.Name(measure)} was {(drift.Value.Mean > 0 ? "up" : "down")}",
    ];

    private string Level(string measure)
    {
        var level = summary[cell, measure, Contrast.Auction]!.Value;
        return Measure.IsShare(measure) ? MeasureWording.Share(level.Mean)
            : level.IsUnvaried ? MeasureWording.Figure(level.Mean, level)
            : MeasureWording.WithMargin(level, measure);
    }

    private double First(string measure) => paths.PathOf(measure)[0]!.Value.Mean;

    private string Late(string measure) => MeasureWording.WithMargin(paths.Late(measure), measure);
}
