using Mapr.Core;
using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;

namespace Mapr.Experiments.Runs;

/// <summary>
/// Shows how far an experiment has come. A series counts launch by launch, since one run of it may take minutes.
/// </summary>
internal sealed class ExperimentProgress
{
    private readonly Lock gate = new();
    private readonly Dictionary<int, double> sharesOfRuns = [];
    private readonly Experiment experiment;
    private readonly IProgress<ProgressReport>? progress;
    private readonly string text;
    private readonly long total;
    private double done;

    public ExperimentProgress(Experiment experiment, IEnumerable<int> missingRuns, IProgress<ProgressReport>? progress)
    {
        (this.experiment, this.progress) = (experiment, progress);
        total = experiment.Cells.Sum(cell => (long)LaunchesOf(cell)) * experiment.Replications;
        done = total - missingRuns.Sum(run => (long)LaunchesOf(experiment.CellOf(run)));
        text = (total > experiment.RunCount ? $"{total:N0} launches in " : "")
            + InWords.Count(experiment.RunCount, "run");
        progress.Show(text, done / total);
    }

    /// <summary>
    /// Counts some of a run as done. No run counts for more than its whole, however often it is told.
    /// </summary>
    public void Advance(int run, double share)
    {
        lock (gate)
        {
            double before = sharesOfRuns.GetValueOrDefault(run);
            double after = sharesOfRuns[run] = Math.Min(1, before + share);
            done += (after - before) * LaunchesOf(experiment.CellOf(run));
            progress.Show(text, Math.Min(1, Math.Round(done / total, 9)));
        }
    }

    private static int LaunchesOf(Cell cell) => cell.Scenario.Launches?.Count ?? 1;
}
