using System.CommandLine;
using Mapr.Core.Auction;
using Mapr.Core.Strategies;
using Mapr.Host.Output;
using Mapr.Host.Running;

namespace Mapr.Host.Commands;

/// <summary>The flags that `expect` and `manipulate` share, and the market and strategies they lead to.</summary>
internal sealed class AnalysisFlags(Command command)
{
    // An analysis averages over the lotteries, so it should not change from one call to the next for want of a seed.
    private const ulong DefaultSeed = 1;

    private readonly ScenarioFlags scenarioFlags = new(command);
    private readonly OutputFlags outputFlags = new(command);
    private readonly ConfigFlags configFlags = new(command, startsActors: false);

    public (StrategyProfile Profile, AuctionSettings Settings, Destination Destination) Open(
        ParseResult parsed,
        Job job)
    {
        var scenario = scenarioFlags.Read(parsed);
        var destination = outputFlags.Open(parsed, job);
        _ = configFlags.ReadOverrides(parsed, job);
        job.Status.Show("Reading the market");
        var settings = scenario.SettingsFor(scenario.Seed ?? DefaultSeed);
        var profile = scenario.Strategies.ProfileFor(scenario.LoadMarket(settings.Seed), settings, job);
        RoundsForecast.Vet(profile, settings, job);
        return (profile, settings, destination);
    }
}
