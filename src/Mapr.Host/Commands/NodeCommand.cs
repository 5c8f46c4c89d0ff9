using System.CommandLine;
using Mapr.Actors.Cluster;
using Mapr.Host.Flags;
using Mapr.Host.Running;

namespace Mapr.Host.Commands;

internal sealed class NodeCommand : MaprCommand
{
    private readonly ClusterFlags clusterFlags;

    public NodeCommand()
        : base("node", "Start or join a cluster, and work for `run` and `experiment` until interrupted.") =>
        clusterFlags = ClusterFlags.ForNode(this);

    public override int Execute(ParseResult parsed, Job job)
    {
        var (settings, allowed) = clusterFlags.Read(parsed, job);
        var node = ClusterNode.RunAsync(
            settings,
            (patience, ending) => new RunWorker(allowed, settings.Config, patience, ending),
            job.Cancellation);
        job.Own(new Farewell(node));
        node.GetAwaiter().GetResult();
        return ExitCode.Done;
    }

    /// <summary>Holds up the end of an interrupted job until the node has left its cluster.</summary>
    private sealed class Farewell(Task node) : IDisposable
    {
        public void Dispose() => Task.WaitAny(node);
    }
}
