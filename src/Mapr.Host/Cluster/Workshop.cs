using System.Text.Json;
using System.Text.Json.Nodes;
using Akka.Configuration;
using Mapr.Actors.Cluster.Nodes;
using Mapr.Core;
using Mapr.Core.Markets;
using Mapr.Host.Experiments;
using Mapr.Host.Running;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Cluster;

/// <summary>Does one command's runs on a node, as it would do them itself, but opens no file that they name.</summary>
internal sealed class Workshop : IWorkshop
{
    private readonly InstalledStrategies installed;
    private readonly Job job;
    private readonly Auctioneer auctioneer;

    public Workshop(
        InstalledStrategies installed, Config config, TimeSpan answerTimeout, CancellationToken cancellation)
    {
        this.installed = installed;

        // A job of its own, so that a stuck strategy ends this experiment and not the node.
        job = new Job(new Terminal(Stream.Null, TextWriter.Null), cancellation);
        job.Watchdog.Patience = answerTimeout;
        var patient = ConfigurationFactory.ParseString(
            $"mapr.answer-timeout = {(long)answerTimeout.TotalMilliseconds}ms");
        auctioneer = new Auctioneer(job, () => Auctioneer.StartLocal(patient.WithFallback(config)), stopsActors: true);
    }

    public string Perform(string description, Market? market)
    {
        var order = JsonSerializer.Deserialize<RunOrder>(description)!;
        var scenario = new Setting(JsonNode.Parse(order.ScenarioJson), $"run {order.Index + 1}");
        installed.Substitute(scenario);
        order = order with { ScenarioJson = scenario.Node!.ToJsonString() };

        return job.Run(() => Trial.Run(order, _ => market ?? throw NoMarket(), auctioneer, job).ToLine());
    }

    public void Dispose()
    {
        auctioneer.Dispose();
        job.Dispose();
    }

    private static InvalidInputException NoMarket() => new("A run came without its market, and a node reads no files.");
}
