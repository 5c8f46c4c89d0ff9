using Mapr.Experiments;
using Mapr.Experiments.Auctions;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Sweeps;

namespace Mapr.Reports.Tests;

/// <summary>Makes reports through the libraries, in a scratch folder.</summary>
internal sealed class Pages : Scratch
{
    private readonly Simulator simulator = new();

    public CheckedOutcome Run(string path, params string[] keys) =>
        simulator.Run(simulator.SetUp(Read(path, keys).Build()), RoundLog.Steps);

    public AuctionReport Auction(string path, params string[] keys) => new(Run(path, keys));

    /// <summary>Saves the page of one auction, and gives its path.</summary>
    public string OfAuction(string path, params string[] keys) => Write("report.html", Auction(path, keys).ToHtml());

    public ExperimentReport Experiment(string scenario, params string[] keys) => new(
        simulator.RunExperiment(new Experiment(Read(Write("scenario.conf", scenario), keys)), PathOf("out")));

    public string OfExperiment(string scenario, params string[] keys)
    {
        Experiment(scenario, keys).Save();
        return PathOf("out/report.html");
    }

    private static ScenarioBuilder Read(string path, string[] keys) =>
        keys.Aggregate(new ScenarioBuilder(path), (scenario, key) => scenario.Assign(key));
}
