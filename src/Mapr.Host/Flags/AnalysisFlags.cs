using System.CommandLine;
using Mapr.Experiments;
using Mapr.Experiments.Auctions;
using Mapr.Host.Running;

namespace Mapr.Host.Flags;

/// <summary>The flags that the analyses share, and the market and strategies they lead to.</summary>
internal sealed class AnalysisFlags(Command command)
{
    // An analysis averages over the lotteries, so it should not change from one call to the next for want of a seed.
    private const ulong DefaultSeed = 1;

    private readonly ScenarioFlags scenarioFlags =
        new ScenarioFlags(command, "MARKET", "replications").WithoutActors();
    private readonly OutputFlags outputFlags = new(command);
    private readonly ConfigFlags configFlags = new(command, startsActors: false);

    public (AuctionSetup Setup, Destination Destination) Open(ParseResult parsed, Job job)
    {
        var scenario = scenarioFlags.Read(parsed).Build();
        var destination = outputFlags.Open(parsed, job);
        configFlags.Apply(parsed, job);
        var simulator = new Simulator { Strategies = job.Strategies };
        return (simulator.SetUp(scenario, DefaultSeed, job, job.Cancellation), destination);
    }
}
