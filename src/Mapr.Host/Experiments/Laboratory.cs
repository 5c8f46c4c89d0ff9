using Mapr.Core;
using Mapr.Host.Output;
using Mapr.Host.Reports;
using Mapr.Host.Running;

namespace Mapr.Host.Experiments;

/// <summary>Takes an experiment from whatever its folder already holds to its finished files.</summary>
internal sealed class Laboratory(Experiment experiment, ExperimentFolder folder, Job job)
{
    /// <summary>Has the runner do the runs that the journal lacks, and saves each as it arrives.</summary>
    public void Collect(IRunner runner)
    {
        var journal = folder.Journal;
        folder.WriteText(ExperimentFolder.Scenario, ResolvedScenario.TextOf(experiment, folder.Seed, folder.Location));
        if (journal.Count > 0)
        {
            job.Tell($"Resuming: {journal.Count:N0} of {Words.Count(experiment.RunCount, "run")} already done.");
        }
        else if (experiment.Seed is null)
        {
            job.Tell($"Drew seed {folder.Seed}; `--seed {folder.Seed}` repeats this experiment.");
        }

        job.Status.ShowBar(Words.Count(experiment.RunCount, "run"), () => (double)journal.Count / experiment.RunCount);
        if (journal.Count < experiment.RunCount)
        {
            runner.Run(experiment.OrdersFor(journal.Missing, folder.Seed), journal.Add);
        }

        job.Cancellation.ThrowIfCancellationRequested();
        if (experiment.RunCount - journal.Count is > 0 and int missing)
        {
            throw new AuctionFailedException(
                $"{Words.Count(missing, "run")} gave no result. The same command resumes.");
        }
    }

    /// <summary>Writes the tables and the report, and gives the answer on standard output.</summary>
    public void Publish()
    {
        job.Status.Show("Writing");
        var summary = new Summary(experiment, folder.Journal.Results);
        var tables = new ExperimentTables(experiment, summary);
        folder.Write(
            ExperimentFolder.Runs, file => CsvOutput.Write(file, csv => tables.WriteRuns(csv, folder.Journal.Results)));
        folder.Write(ExperimentFolder.Summary, file => CsvOutput.Write(file, tables.WriteSummary));
        folder.WriteText(ExperimentFolder.Report, new ExperimentReport(experiment, summary, folder.Seed).ToHtml());
        folder.Seal();
        job.Status.Hide();
        var findings = new Findings(experiment, summary);
        Page.Write(job.Terminal.Output, job.Terminal.OutputIsLive, page => Tell(page, findings));
    }

    private void Tell(Page page, Findings findings)
    {
        page.Hint(findings.Basis);
        foreach (var (heading, sentences) in findings.Answer())
        {
            page.Heading(heading);
            Array.ForEach(sentences, sentence => page.Line("  " + sentence));
        }

        page.Line($"{Words.Count(experiment.RunCount, "run")}. Open {folder.PathOf(ExperimentFolder.Report)}; "
            + $"{ExperimentFolder.Runs} and {ExperimentFolder.Summary} are beside it.");
    }
}
