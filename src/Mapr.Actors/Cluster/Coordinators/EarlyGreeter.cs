using Akka.Actor;
using Mapr.Actors.Cluster.Wire;

namespace Mapr.Actors.Cluster.Coordinators;

/// <summary>
/// Greets every worker once, so that the connections open while the command is still reading its market. An auction
/// finds its workers for itself, and reports any that are missing or of another version.
/// </summary>
internal sealed class EarlyGreeter : ReceiveActor
{
    public EarlyGreeter(ClusterSettings settings)
    {
        var discovery = new WorkerDiscovery(settings, Context);
        Receive<Greeting>(greeting => discovery.Accept(greeting, Sender));
        discovery.GreetKnownNodes();
    }
}
