using Akka.Actor;
using Mapr.Actors.Cluster.Coordinators;
using Mapr.Core;
using Mapr.Core.Markets;

namespace Mapr.Actors.Cluster;

/// <summary>The two ways in which a command uses a cluster.</summary>
public static class ClusterClient
{
    /// <summary>An engine whose seller is here and whose buyers are on the workers.</summary>
    public static ActorEngine StartEngine(ClusterSettings settings)
    {
        var system = ClusterSystem.Start(settings, isMember: false);
        system.ActorOf(Props.Create<EarlyGreeter>(settings), "greeter");
        return new(system, Props.Create<ClusterPopulation>(settings));
    }

    /// <summary>Has workers do runs. It ends when every one has a result, or with the first that fails.</summary>
    /// <param name="settings">How to reach the workers.</param>
    /// <param name="count">How many runs there are, numbered from 0.</param>
    /// <param name="describe">What a worker needs for one. Runs that share a market must give the same object.</param>
    /// <param name="collect">Takes each result once, one at a time and in any order.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static async Task RunAllAsync(
        ClusterSettings settings,
        int count,
        Func<int, (string Description, Market? Market)> describe,
        Action<string> collect,
        CancellationToken cancellation = default)
    {
        var runs = new RemoteRuns(count, describe, collect);
        var system = ClusterSystem.Start(settings, isMember: false);
        try
        {
            var finished = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            system.ActorOf(Props.Create<RunDispatcher>(settings, runs, finished), "runs");
            await system.WaitForAsync(finished.Task, Stopped).WaitAsync(cancellation).ConfigureAwait(false);
        }
        finally
        {
            await system.StopAsync().ConfigureAwait(false);
        }
    }

    private static AuctionFailedException Stopped() => new("The actors were stopped during the runs.");
}
