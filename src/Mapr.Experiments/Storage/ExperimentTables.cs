using System.Globalization;
using Mapr.Core.Measures;
using Mapr.Experiments.Runs;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;
using Field = Mapr.Files.Output.CsvOutput.Cell;

namespace Mapr.Experiments.Storage;

/// <summary>Writes an experiment's tables, for its CSV files and its workbook.</summary>
internal sealed class ExperimentTables(Experiment experiment, Summary summary)
{
    /// <summary>A row for each treatment of each run, and a column for each measure.</summary>
    public void WriteRuns(CsvOutput csv, IEnumerable<RunResult> results)
    {
        csv.Row(["run", "cell", .. experiment.Sweep.Keys, "replication", "seed", "treatment", .. summary.Measures]);
        foreach (var run in results)
        {
            Field[] place =
            [
                run.Index + 1, .. Place(experiment.CellOf(run.Index)), experiment.ReplicationOf(run.Index),
                Field.Number($"{run.Seed}"),
            ];
            foreach (var treatment in Treatment.All.Where(run.Measures.ContainsKey))
            {
                var figures = summary.Measures.Select(measure => run.Figure(treatment, measure));
                csv.Row([.. place, treatment, .. figures]);
            }
        }
    }

    /// <summary>A row for each launch of each run's auction.</summary>
    public void WriteLaunches(CsvOutput csv, IEnumerable<RunResult> results)
    {
        string[] measures = [.. Measure.InOrder(
            summary.Paths.SelectMany(paths => paths?.Measures ?? []).Append(Measure.MeanWait).Distinct())];
        csv.Row(["run", "cell", .. experiment.Sweep.Keys, "replication", "launch", .. measures]);
        foreach (var run in results)
        {
            var cell = experiment.CellOf(run.Index);
            for (int launch = 0; launch < cell.Scenario.Launches?.Count; launch++)
            {
                csv.Row([
                    run.Index + 1, .. Place(cell), experiment.ReplicationOf(run.Index), launch + 1,
                    .. measures.Select(measure => run.Launches?.GetValueOrDefault(measure)?.ElementAtOrDefault(launch)
                        ?? (Measure.IsAbout(measure, Measure.ShareOfStrategy) ? 0 : (double?)null)),
                ]);
            }
        }
    }

    /// <summary>A row for each estimate within a cell.</summary>
    public void WriteSummary(CsvOutput csv) =>
        WriteEstimates(csv, Contrast.WithinRuns, "versus", (_, contrast) => contrast.Versus);

    /// <summary>A row for each difference of a cell from its reference.</summary>
    public void WriteDifferences(CsvOutput csv) =>
        WriteEstimates(csv, Contrast.BetweenCells, "reference", (cell, _) => experiment.ReferenceOf(cell).Index + 1);

    /// <summary>A row for each measure of each policy but the reference, over all the assumptions.</summary>
    public void WriteRanges(CsvOutput csv)
    {
        csv.Row([.. experiment.Sweep.Keys.Except(experiment.Assumptions.Keys), "measure", "least", "most", "verdict"]);
        foreach (var policy in experiment.Policies)
        {
            Field[] levels =
                [.. policy[0].Levels.Where(level => !experiment.Assumptions.Contain(level)).Select(FieldOf)];
            foreach (string measure in summary.Measures)
            {
                if (EffectRange.Of(summary, policy, measure, Contrast.Cells) is { } range)
                {
                    csv.Row([
                        .. levels, measure, Trimmed(range.Least.Mean), Trimmed(range.Most.Mean),
                        range.Verdict.Keyword(),
                    ]);
                }
            }
        }
    }

    /// <summary>A row for each cell, with the mean of each measure of its auction.</summary>
    public void WriteMeans(CsvOutput csv)
    {
        csv.Row(["cell", .. experiment.Sweep.Keys, .. summary.Measures]);
        foreach (var cell in experiment.Cells)
        {
            csv.Row([
                .. Place(cell),
                .. summary.Measures.Select(measure => Trimmed(summary[cell, measure, Contrast.Auction]?.Mean)),
            ]);
        }
    }

    // The last digits of a mean are only rounding, and those of a quantile may differ between platforms.
    private static Field Trimmed(double? figure) => Field.Number(figure?.ToString("G12", CultureInfo.InvariantCulture));

    private static Field[] Place(Cell cell) => [cell.Index + 1, .. cell.Levels.Select(FieldOf)];

    // A percentage becomes a fraction, so that the column is read as numbers.
    private static Field FieldOf(Level level) => level.Number is not { } number
        ? level.Text
        : Field.Number(level.IsPercentage ? number.ToString(CultureInfo.InvariantCulture) : level.Text);

    private void WriteEstimates(
        CsvOutput csv, IReadOnlyList<Contrast> contrasts, string against, Func<Cell, Contrast, Field> otherSide)
    {
        csv.Row(["cell", .. experiment.Sweep.Keys, "measure", "treatment", against, "n", "mean", "low", "high"]);
        var rows = from cell in experiment.Cells
                   from measure in summary.Measures
                   from contrast in contrasts
                   select (cell, measure, contrast);
        foreach (var (cell, measure, contrast) in rows)
        {
            if (summary[cell, measure, contrast] is { } estimate)
            {
                csv.Row([
                    .. Place(cell), measure, contrast.Of, otherSide(cell, contrast),
                    estimate.Count, Trimmed(estimate.Mean), Trimmed(estimate.Low), Trimmed(estimate.High),
                ]);
            }
        }
    }
}
