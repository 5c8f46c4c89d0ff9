using System.Text.Json;
using Mapr.Core;
using Mapr.Core.Markets;
using Mapr.Experiments.Runs;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Storage;
using Mapr.Experiments.Sweeps;
using Mapr.Files.Output;

namespace Mapr.Experiments;

/// <summary>Takes an experiment from whatever its folder already holds to its finished tables.</summary>
internal sealed class ExperimentRunner(
    Experiment experiment,
    MarketCache markets,
    RunMeasurer measurer,
    CancellationTokenSource stoppingRuns,
    IProgress<ProgressReport>? progress,
    CancellationToken cancellation)
{
    public ExperimentResult Run(string location, ExperimentOptions options)
    {
        if (options.Dispatch is not null && experiment.CustomMeasures is not [])
        {
            throw new InvalidInputException("Measures of your own cannot be sent to other processes. Run them here.");
        }

        ulong seed = experiment.Seed ?? ExperimentFolder.SeedIn(location) ?? Scenario.FreshSeed();
        var check = new ExperimentCheck(experiment, seed, measurer, progress);
        var header = new JournalHeader(
            JournalHeader.CurrentFormat, JournalHeader.CurrentMapr, Fingerprint.Of(experiment, markets), seed);
        using var folder = new ExperimentFolder(location, experiment, header, cancellation);
        folder.WriteText(ExperimentFolder.Scenario, ResolvedScenario.TextOf(experiment, folder.Seed, location));
        foreach (string note in experiment.Sweep.Notes)
        {
            progress.Note(note);
        }

        long memory = options.Memory ?? (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);
        Collect(folder, options.Dispatch, check.RunsWithin(memory, options.Parallel ?? Environment.ProcessorCount));
        return new ExperimentResult(experiment, Publish(folder, check), folder.Seed, location);
    }

    /// <summary>Does the runs that the journal lacks, and saves each as it arrives.</summary>
    private void Collect(ExperimentFolder folder, RunDispatch? dispatch, int sideBySide)
    {
        var journal = folder.Journal;
        if (journal.Count > 0)
        {
            progress.Note($"Resuming: {journal.Count:N0} of {InWords.Count(experiment.RunCount, "run")} already done.");
            NoteOutdated([.. journal.Missing.Where(run => journal.Find(run) is not null)]);
        }
        else if (experiment.Seed is null)
        {
            progress.Note($"Drew seed {folder.Seed}; `--seed {folder.Seed}` repeats this experiment.");
        }

        var meter = new ExperimentProgress(experiment, journal.Missing, progress);
        bool isFormer = folder.BegunBy is { } release && release < FormerStrategies.ChangedIn;
        var former = experiment.Cells.Select(cell => isFormer ? FormerStrategies.In(cell.Scenario) : null).ToList();
        if (journal.Missing.Any(run => former[experiment.CellOf(run).Index] is not null))
        {
            progress.Note($"To match the runs that are stored, {FormerStrategies.Note}");
        }

        Scenario ScenarioOf(Cell cell) => former[cell.Index] ?? cell.Scenario;
        RunOrder[] orders = [.. journal.Missing.Select(run =>
            new RunOrder(run, experiment.SeedOf(run, folder.Seed), ScenarioOf(experiment.CellOf(run)))
            {
                CustomMeasures = experiment.CustomMeasures,
                OnProgress = share => meter.Advance(run, share),
            })];
        if (dispatch is null)
        {
            LocalRunner.Run(SharedWork.Among(orders), sideBySide, measurer.Measure, Save, stoppingRuns, cancellation);
        }
        else if (orders.Length > 0)
        {
            dispatch(orders.Length, number => Describe(orders[number]), Receive, cancellation).GetAwaiter().GetResult();
        }

        cancellation.ThrowIfCancellationRequested();
        if (journal.Missing.Count() is > 0 and int missing)
        {
            throw new AuctionFailedException(
                $"{InWords.Count(missing, "run")} gave no result. The same command resumes.");
        }

        void Receive(string line) =>
            Save(RunResult.FromLine(line) ?? throw new AuctionFailedException("A worker sent a damaged result."));

        void Save(RunResult result)
        {
            var stored = journal.Find(result.Index);
            journal.Add(stored is null || HadBiasedShares(stored.Index) ? result : result.Keeping(stored));
            meter.Advance(result.Index, 1);
        }
    }

    // The fault was that of release 1.0, which had no series.
    private bool HadBiasedShares(int run) =>
        experiment.CellOf(run).Scenario is { Strategies.Overlap: true, Launches: null };

    private void NoteOutdated(int[] runs)
    {
        if (runs is not [])
        {
            string release = experiment.CellOf(runs[0]).Scenario.Launches is null ? "1.0" : "1.1";
            string redone = $"Mapr {release} did {runs.Length:N0} of them, which are run again ";
            progress.Note(redone + (runs.Any(HadBiasedShares)
                ? "and replaced, since it could leave a group out of a later share of everyone."
                : "for the measures that it lacked. Their stored figures stand."));
        }
    }

    // Workers are sent markets from files, and generate the others.
    private (string, Market?) Describe(RunOrder order) => (
        JsonSerializer.Serialize(new RemoteOrder(order.Index, order.Seed, $"{order.Scenario.Root}")),
        markets.FromFiles(order.Scenario));

    private Summary Publish(ExperimentFolder folder, ExperimentCheck check)
    {
        progress.Show("Writing");
        RunResult ResultOf(int run) =>
            folder.Journal.Find(run)!.WithUnitsUnsold(check.Markets[experiment.CellOf(run).Index]);
        var summary = new Summary(experiment, check.Markets, ResultOf);
        ExperimentFiles.Write(folder, experiment, summary, Enumerable.Range(0, experiment.RunCount).Select(ResultOf));
        folder.Seal();
        return summary;
    }
}
