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
    private readonly ConcurrentDictionary<string, Market> countsByFiles = [];
    private readonly ConcurrentDictionary<(Market, string), Market> byPolicy = [];
    private readonly CancellationToken cancellation;

    public MarketCache(IProgress<ProgressReport>? progress, CancellationToken cancellation)
        : this(ReaderOf(new NotesOnce(progress), cancellation)) => this.cancellation = cancellation;

    /// <summary>The market as its files give it, before any assumption or policy; null for a generated one.</summary>
    public Market? FromFiles(Scenario scenario)
    {
        if (scenario.Recipe is not null)
        {
            return null;
        }

        // Counts read the same whatever else a scenario says, so an experiment that adds assumptions can use a pipe.
        var (files, options) = (scenario.FilesKey, scenario.ReadOptions);
        var market = countsByFiles.GetValueOrDefault(files)
            ?? byFiles.GetOrAdd($"{files} {options.HasAssumptions} {options.NeedsGroups}", _ => read(scenario));
        scenario.BuildsPopulation = market.KnownDemand is not null;
        return market.KnownDemand?.Counts is null ? market : countsByFiles.GetOrAdd(files, market);
    }

    /// <summary>
    /// The market of a run. Whatever is generated or built comes from the run's seed, unless it has its own.
    /// </summary>
    public Market For(Scenario scenario, ulong seed)
    {
        var (market, policy) = (FromFiles(scenario), scenario.Policy);
        if (market is null)
        {
            return policy.ApplyTo(new MarketGenerator(scenario.Recipe!, scenario.MarketSeed ?? seed).MakeMarket());
        }

        if (market.KnownDemand is not { } known)
        {
            return byPolicy.GetOrAdd((market, scenario.PolicyKey), _ => policy.ApplyTo(market));
        }

        AssumeSettings.Check(scenario, known);
        return policy.ApplyTo(PopulationBuilder.Build(market, scenario.Assumptions, seed, cancellation));
    }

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
