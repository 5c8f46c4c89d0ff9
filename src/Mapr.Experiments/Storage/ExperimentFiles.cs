using Mapr.Experiments.Runs;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;

namespace Mapr.Experiments.Storage;

/// <summary>Writes a finished experiment's tables to its folder, as CSV files and as one workbook.</summary>
internal static class ExperimentFiles
{
    // A workbook with more rows of runs or launches is slow to write and to open.
    private const int MostRowsInWorkbook = 50_000;

    /// <param name="folder">Where they go.</param>
    /// <param name="experiment">What was run.</param>
    /// <param name="summary">Its estimates.</param>
    /// <param name="results">Its runs in order, which are gone through more than once.</param>
    public static void Write(
        ExperimentFolder folder, Experiment experiment, Summary summary, IEnumerable<RunResult> results)
    {
        var tables = new ExperimentTables(experiment, summary);
        List<Sheet> sheets = [new("means", tables.WriteMeans)];
        void Add(string file, Action<CsvOutput> write, bool isWanted = true, long rows = 0)
        {
            if (!isWanted)
            {
                return;
            }

            folder.Write(file, stream => CsvOutput.Write(stream, write));
            sheets.Add(new(Path.GetFileNameWithoutExtension(file), rows <= MostRowsInWorkbook ? write
                : csv => csv.Row($"These {rows:N0} rows are too many for a workbook. They are in {file}.")));
        }

        long launches = experiment.Cells.Sum(cell => (long)(cell.Scenario.Launches?.Count ?? 0));
        Add(ExperimentFolder.Ranges, tables.WriteRanges, experiment.Assumptions.Keys is not []);
        Add(ExperimentFolder.Differences, tables.WriteDifferences, experiment.Cells.Count > 1);
        Add(ExperimentFolder.Summary, tables.WriteSummary);
        Add(
            ExperimentFolder.Runs,
            csv => tables.WriteRuns(csv, results),
            rows: experiment.RunCount * (experiment.HasBaselines ? 4L : 2L));
        Add(
            ExperimentFolder.Launches,
            csv => tables.WriteLaunches(csv, results),
            launches > 0,
            launches * experiment.Replications);
        sheets.Add(new("about", csv => WriteAbout(csv, experiment, summary, folder.Seed)));
        folder.Write(ExperimentFolder.Workbook, stream => WorkbookOutput.Write(stream, sheets));

        // Which keys are assumptions may change when a folder is resumed, and the old ranges would then mislead.
        if (experiment.Assumptions.Keys is [])
        {
            File.Delete(folder.PathOf(ExperimentFolder.Ranges));
        }
    }

    /// <summary>What someone who is sent the workbook alone needs to know.</summary>
    private static void WriteAbout(CsvOutput csv, Experiment experiment, Summary summary, ulong seed)
    {
        var statement = new MarketStatement(experiment, summary.Markets);
        csv.Row("about", "text");
        csv.Row("title", experiment.Title);
        csv.Row("seed", CsvOutput.Cell.Number($"{seed}"));
        csv.Row("replications", experiment.Replications);
        csv.Row("amounts", summary.Markets.Any(market => market.IsFromRankings) ? "rank points" : experiment.Currency);
        csv.Row("assumptions", string.Join(", ", experiment.Assumptions.Keys));
        foreach (string note in statement.DataAndAssumptions.Concat(statement.OnRules))
        {
            csv.Row("note", note);
        }
    }
}
