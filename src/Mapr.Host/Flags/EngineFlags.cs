using System.CommandLine;
using Mapr.Actors.Cluster;
using Mapr.Host.Running;

namespace Mapr.Host.Flags;

/// <summary>The flags that say where actors run.</summary>
internal sealed class EngineFlags
{
    private readonly ConfigFlags config;
    private readonly ClusterFlags cluster;

    public EngineFlags(Command command)
    {
        config = new ConfigFlags(command);
        cluster = ClusterFlags.ForCommand(command, config);
    }

    /// <summary>The cluster is null when the buyer actors are in this process.</summary>
    public (LazyActorEngine Actors, ClusterSettings? Cluster) Open(ParseResult parsed, Job job)
    {
        if (cluster.IsGiven(parsed))
        {
            // Stopping tells the workers to let their buyers go.
            var (workers, _) = cluster.Read(parsed, job);
            return (job.Own(new LazyActorEngine(() => ClusterClient.StartEngine(workers), stopsActors: true)), workers);
        }

        var overrides = config.Apply(parsed, job);
        bool stopsActors = config.IsVerbose(parsed) || !job.Terminal.OwnsProcess;
        return (job.Own(new LazyActorEngine(() => new(config.WithLogging(overrides, parsed)), stopsActors)), null);
    }
}
