using System.Collections.Concurrent;
using Mapr.Core.Markets;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Experiments;

/// <summary>Reads each market's files once, so that all runs see the same market even if the files change.</summary>
internal sealed class MarketCache
{
    private readonly ConcurrentDictionary<string, Market> markets = [];

    public Market Read(Scenario scenario) => markets.GetOrAdd(scenario.FilesKey, _ => scenario.ReadFiles());
}
