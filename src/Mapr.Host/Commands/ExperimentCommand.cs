using System.CommandLine;
using System.CommandLine.Parsing;
using Mapr.Host.Cluster;
using Mapr.Host.Experiments;
using Mapr.Host.Running;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Commands;

internal sealed class ExperimentCommand : MaprCommand
{
    private const int MostSideBySide = 1024;

    private readonly ScenarioFlags scenarioFlags;
    private readonly EngineFlags engineFlags;
    private readonly Option<string?> output;
    private readonly Option<string?> parallel;
    private readonly Option<string?> memory;

    public ExperimentCommand()
        : base("experiment", "Run many auctions and compare them. The same command resumes after an interruption.")
    {
        scenarioFlags = new ScenarioFlags(this, "SCENARIO");
        engineFlags = new EngineFlags(this, scenarioFlags);
        scenarioFlags.Include(this.Flag("replications", "N", "Runs of each combination of the sweep. [default: 30]"));
        output = this.Flag("output", "FOLDER", "Where to write runs.csv, summary.csv and report.html.");
        output.Required = true;
        parallel = this.Flag("parallel", "N", "The most runs side by side. [default: one for each core]");
        memory = this.Flag("memory", "MB", "The memory for runs side by side. [default: half the machine's]");
    }

    public override int Execute(ParseResult parsed, Job job)
    {
        var root = scenarioFlags.ReadTree(parsed, scenarioFlags.MarketArgument(parsed));
        var experiment = new Experiment(root, KeysSetByFlags(parsed));
        int most = parsed.Read(parallel).Whole(1, MostSideBySide) ?? Environment.ProcessorCount;
        long bytes = (parsed.Read(memory).Whole(1, int.MaxValue) * MemoryForecast.Megabyte)
            ?? (MemoryForecast.Available / 2);
        var auctioneer = engineFlags.Open(parsed, job);

        job.Status.Show("Checking the scenario");
        var markets = new MarketCache();
        ulong seed = experiment.Seed ?? Scenario.FreshSeed();
        var rehearsal = new Rehearsal(experiment, seed, markets, job);
        var header = new JournalHeader(
            JournalHeader.CurrentFormat, JournalHeader.CurrentMapr, Fingerprint.Of(experiment, markets), seed);
        var folder = new ExperimentFolder(parsed.GetValue(output)!, experiment, header, job);

        var laboratory = new Laboratory(experiment, folder, job);
        laboratory.Collect(auctioneer.Cluster is { } cluster
            ? new ClusterRunner(cluster, markets, job)
            : new LocalRunner(rehearsal.RunsWithin(bytes, most), markets, auctioneer, job));
        laboratory.Publish();
        return ExitCode.Done;
    }

    private static string[] KeysSetByFlags(ParseResult parsed) =>
    [
        .. parsed.CommandResult.Children.OfType<OptionResult>().Where(flag => !flag.Implicit).SelectMany(flag =>
            flag.Option.Name == "--set"
                ? flag.Tokens.Select(token => token.Value.Split('=')[0])
                : [flag.Option.Name[2..]]),
    ];
}
