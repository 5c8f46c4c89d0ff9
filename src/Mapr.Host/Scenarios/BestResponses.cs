using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Host.Running;

namespace Mapr.Host.Scenarios;

/// <summary>Finds the values that `best-response` buyers act on.</summary>
internal static class BestResponses
{
    // An exact search among sincere buyers reads no seed, so the runs of an experiment on one market can share it.
    private static readonly ConditionalWeakTable<Market, ConcurrentDictionary<Key, Manipulation>> Exact = [];

    /// <summary>Each responds to the others' strategies, taking other responders to be sincere.</summary>
    public static IEnumerable<(int Buyer, Strategy Strategy)> Of(
        int[] buyers, StrategyProfile others, AuctionSettings settings, long? budget, Job job)
    {
        RoundsForecast.Vet(others, settings, job, quietly: true);
        var known = others.AllSincere ? Exact.GetOrCreateValue(others.Market) : [];
        Goal[] goals = [.. buyers.Select(buyer => new Goal([buyer]))];
        foreach (var (buyer, search) in buyers.Zip(Searches.For(goals, others, settings, budget, job)))
        {
            var key = new Key(buyer, settings with { Seed = 0 }, search.Budget);
            var found = known.GetValueOrDefault(key) ?? search.Run();
            if (found.Runs is null)
            {
                known[key] = found;
            }

            yield return (buyer, new FixedValuesStrategy(StrategyKinds.BestResponse, found.Values[0]));
        }
    }

    private sealed record Key(int Buyer, AuctionSettings Settings, long Budget);
}
