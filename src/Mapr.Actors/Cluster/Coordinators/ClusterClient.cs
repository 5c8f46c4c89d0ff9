using Akka.Actor;

namespace Mapr.Actors.Cluster.Coordinators;

/// <summary>The two ways in which a command uses a cluster.</summary>
internal static class ClusterClient
{
    /// <summary>An engine whose seller is here and whose buyers are on the workers.</summary>
    public static ActorEngine StartEngine(ClusterSettings settings) =>
        new(ClusterSystem.Start(settings, isMember: false), Props.Create<ClusterPopulation>(settings));

    /// <summary>Ends when every run has a result, or with the first that fails.</summary>
    public static async Task RunAllAsync(ClusterSettings settings, RemoteRuns runs, CancellationToken cancellation)
    {
        var system = ClusterSystem.Start(settings, isMember: false);
        try
        {
            var finished = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            system.ActorOf(Props.Create<RunDispatcher>(settings, runs, finished), "runs");
            await finished.Task.WaitAsync(cancellation).ConfigureAwait(false);
        }
        finally
        {
            await system.StopAsync().ConfigureAwait(false);
        }
    }
}
