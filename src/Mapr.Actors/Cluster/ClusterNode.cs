using Akka.Actor;
using Mapr.Actors.Cluster.Nodes;

namespace Mapr.Actors.Cluster;

/// <summary>A worker: a member of the cluster that hosts buyers and does runs for any command that asks.</summary>
public static class ClusterNode
{
    /// <summary>Works until it is cancelled, and then leaves the cluster.</summary>
    public static async Task RunAsync(
        ClusterSettings settings, RunWorkerFactory workers, CancellationToken cancellation)
    {
        var state = new MembershipState(settings.Contacts);
        while (true)
        {
            var system = ClusterSystem.Start(settings, isMember: true);
            try
            {
                settings = settings with { Listen = Endpoint.Of(system.OwnAddress()) };
                settings.Note($"Listening on {settings.Listen}{(settings.Tls is null ? "" : " with mutual TLS")}.");
                var membership = Props.Create<MembershipActor>(settings, state);
                var receptionist = Props.Create<ReceptionistActor>(
                    settings, workers, membership.WithDispatcher(ClusterSystem.Dispatcher));
                system.ActorOf(receptionist.WithDispatcher(ClusterSystem.Dispatcher), ClusterSystem.Receptionist);
                await Task.WhenAny(system.WhenTerminated, state.FatalFailure.Task).Unwrap()
                    .WaitAsync(cancellation).ConfigureAwait(false);
            }
            finally
            {
                await system.StopAsync().ConfigureAwait(false);
            }

            settings.Note("This node was cut off from the others, and joins them again.");
        }
    }
}
