using Akka.Actor;

namespace Mapr.Actors.Cluster.Nodes;

/// <summary>A worker: a member of the cluster that hosts buyers and does runs for any command that asks.</summary>
internal static class Node
{
    /// <summary>Works until it is cancelled, and then leaves the cluster.</summary>
    public static async Task RunAsync(ClusterSettings settings, OpenWorkshop workshops, CancellationToken cancellation)
    {
        var acquaintance = new Acquaintance(settings.Contacts);
        while (true)
        {
            var system = ClusterSystem.Start(settings, isMember: true);
            try
            {
                settings = settings with { Listen = Endpoint.Of(system.OwnAddress()) };
                settings.Tell($"Listening on {settings.Listen}{(settings.Tls is null ? "" : " with mutual TLS")}.");
                var membership = Props.Create<MembershipActor>(settings, acquaintance);
                var door = Props.Create<DoorActor>(
                    settings, workshops, membership.WithDispatcher(ClusterSystem.Dispatcher));
                system.ActorOf(door.WithDispatcher(ClusterSystem.Dispatcher), ClusterSystem.Door);
                await Task.WhenAny(system.WhenTerminated, acquaintance.Refusal.Task).Unwrap()
                    .WaitAsync(cancellation).ConfigureAwait(false);
            }
            finally
            {
                await system.StopAsync().ConfigureAwait(false);
            }

            settings.Tell("This node was cut off from the others, and joins them again.");
        }
    }
}
