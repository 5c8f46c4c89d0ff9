using System.Text.Json;
using Mapr.Actors.Cluster;
using Mapr.Actors.Cluster.Coordinators;
using Mapr.Core;
using Mapr.Core.Markets;
using Mapr.Host.Experiments;
using Mapr.Host.Running;

namespace Mapr.Host.Cluster;

/// <summary>Has workers do an experiment's runs. They are sent markets from files, and generate the others.</summary>
internal sealed class ClusterRunner(ClusterSettings settings, MarketCache markets, Job job) : IRunner
{
    public void Run(IReadOnlyList<RunOrder> orders, Action<RunResult> collect)
    {
        var runs = new RemoteRuns(orders.Count, number => Describe(orders[number]), line => collect(
            RunResult.FromLine(line) ?? throw new AuctionFailedException("A worker sent a damaged result.")));
        ClusterClient.RunAllAsync(settings, runs, job.Cancellation).GetAwaiter().GetResult();
    }

    private (string, Market?) Describe(RunOrder order) =>
        (JsonSerializer.Serialize(order),
            order.ReadScenario() is { Recipe: null } scenario ? markets.Read(scenario) : null);
}
