using System.CommandLine;
using Mapr.Actors.Cluster.Coordinators;
using Mapr.Host.Cluster;
using Mapr.Host.Running;

namespace Mapr.Host.Commands;

/// <summary>The flags that say what auctions run on.</summary>
internal sealed class EngineFlags
{
    private readonly ConfigFlags config;
    private readonly ClusterFlags cluster;

    public EngineFlags(Command command, ScenarioFlags scenario)
    {
        scenario.Include(
            command.Flag("engine", "actors|direct", "Both give the same outcome; direct is faster. [default: actors]"));
        config = new ConfigFlags(command);
        cluster = ClusterFlags.ForCommand(command, config);
    }

    public Auctioneer Open(ParseResult parsed, Job job)
    {
        if (cluster.IsGiven(parsed))
        {
            var workers = cluster.Read(parsed, job);

            // Stopping tells the workers to let their buyers go.
            return job.Own(new Auctioneer(job, () => ClusterClient.StartEngine(workers), stopsActors: true)
            {
                Cluster = workers,
            });
        }

        var overrides = config.ReadOverrides(parsed, job);
        bool stopsActors = config.IsVerbose(parsed) || !job.Terminal.OwnsProcess;
        return job.Own(
            new Auctioneer(job, () => Auctioneer.StartLocal(config.WithLogging(overrides, parsed)), stopsActors));
    }
}
