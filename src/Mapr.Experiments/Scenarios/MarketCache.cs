using System.Collections.Concurrent;
using Mapr.Core;
using Mapr.Core.Generation;
using Mapr.Core.Markets;
using Mapr.Files;

namespace Mapr.Experiments.Scenarios;

/// <summary>
/// Makes scenarios' markets. Each one's files are read once, so that all runs see the same market even if the files
/// change, and each policy is applied to it once, so that what is worked out about a market can be kept.
/// </summary>
/// <param name="read">Gives a scenario's market as its files have it.</param>
internal sealed class MarketCache(Func<Scenario, Market> read)
{
    private readonly ConcurrentDictionary<string, Market> byFiles = [];
    private readonly ConcurrentDictionary<(Market, string), Market> byPolicy = [];

    public MarketCache(IProgress<ProgressReport>? progress, CancellationToken cancellation)
        : this(ReaderOf(new NotesOnce(progress), cancellation))
    {
    }

    /// <summary>The market as its files give it, before any policy; null for a generated one.</summary>
    public Market? FromFiles(Scenario scenario) =>
        scenario.Recipe is null ? byFiles.GetOrAdd(scenario.FilesKey, _ => read(scenario)) : null;

    /// <summary>The market of a run. A generated one comes from its own seed, or else the run's.</summary>
    public Market For(Scenario scenario, ulong seed) => FromFiles(scenario) is { } market
        ? byPolicy.GetOrAdd((market, scenario.PolicyKey), _ => scenario.Policy.ApplyTo(market))
        : scenario.Policy.ApplyTo(new MarketGenerator(scenario.Recipe!, scenario.MarketSeed ?? seed).MakeMarket());

    private static Func<Scenario, Market> ReaderOf(NotesOnce progress, CancellationToken cancellation) => scenario =>
        scenario.MarketFromCode
        ?? MarketReader.Read(scenario.MarketPath, scenario.Tables, scenario.ReadOptions, progress, cancellation);

    /// <summary>A sweep may read the same files in several ways, and each would repeat their notes.</summary>
    private sealed class NotesOnce(IProgress<ProgressReport>? progress) : IProgress<ProgressReport>
    {
        private readonly ConcurrentDictionary<string, bool> told = [];

        public void Report(ProgressReport value)
        {
            if (!value.IsNote || told.TryAdd(value.Text, true))
            {
                progress?.Report(value);
            }
        }
    }
}
