using System.CommandLine;
using Mapr.Actors.Cluster;
using Mapr.Experiments;
using Mapr.Experiments.Sweeps;
using Mapr.Host.Flags;
using Mapr.Host.Running;
using Mapr.Reports;

namespace Mapr.Host.Commands;

internal sealed class ExperimentCommand : MaprCommand
{
    private const int MostSideBySide = 1024;
    private const long Megabyte = 1 << 20;

    private readonly ScenarioFlags scenarioFlags;
    private readonly EngineFlags engineFlags;
    private readonly Option<string?> output;
    private readonly Option<string?> parallel;
    private readonly Option<string?> memory;

    public ExperimentCommand()
        : base("experiment", "Run many auctions and compare them. The same command resumes after an interruption.")
    {
        scenarioFlags = new ScenarioFlags(this, "SCENARIO");
        engineFlags = new EngineFlags(this);
        output = this.Flag("output", "FOLDER", "Where to write report.html, results.xlsx and the CSV tables.");
        output.Required = true;
        parallel = this.Flag("parallel", "N", "The most runs side by side. [default: one for each core]");
        memory = this.Flag("memory", "MB", "The memory for runs side by side. [default: half the machine's]");
    }

    public override int Execute(ParseResult parsed, Job job)
    {
        var experiment = new Experiment(scenarioFlags.Read(parsed));
        var (actors, cluster) = engineFlags.Open(parsed, job);
        var options = new ExperimentOptions
        {
            Parallel = parsed.Read(parallel).Whole(1, MostSideBySide),
            Memory = parsed.Read(memory).Whole(1, int.MaxValue) * Megabyte,
            Dispatch = cluster is null ? null : (count, describe, collect, cancellation) =>
                ClusterClient.RunAllAsync(cluster, count, describe, collect, cancellation),
        };
        var simulator = new Simulator { Actors = actors, Strategies = job.Strategies };
        var report = new ExperimentReport(
            simulator.RunExperiment(experiment, parsed.GetValue(output)!, options, job, job.Cancellation));
        report.Save(job.Cancellation);
        if (parsed.GetValue(output)!.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
        {
            job.Tell($"{parsed.GetValue(output)} is a folder. The workbook is results.xlsx inside it.");
        }

        new Destination(job, OutputFormat.Table, path: null).WriteText(report.WriteText);
        return ExitCode.Done;
    }
}
