using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Experiments.Strategies;

/// <summary>Finds the values that `best-response` buyers act on.</summary>
internal static class BestResponses
{
    public const string Name = "best-response";

    // An exact search among sincere buyers reads no seed, so the runs of an experiment on one market can share it.
    private static readonly ConditionalWeakTable<Market, ConcurrentDictionary<Key, Manipulation>> Exact = [];

    /// <summary>Each responds to the others' strategies, taking other responders to be sincere.</summary>
    public static StrategyPlan Plan(long? budget) =>
        new("knows everyone's values and strategies, and tells the best lie found against them", _ => Strategy.Sincere)
        {
            DependsOnSeed = true,
            Respond = (buyers, others, context) => Respond(buyers, others, context, budget),
        };

    private static IEnumerable<(int, Strategy)> Respond(
        int[] buyers, StrategyProfile others, StrategyContext context, long? budget)
    {
        var (_, settings, _, cancellation) = context;
        RoundsForecast.RefuseIfTooLong(others, settings, progress: null, cancellation);
        var known = others.AllSincere ? Exact.GetOrCreateValue(others.Market) : [];
        long each = budget ?? ManipulationSearch.DefaultBudget(others, settings, buyers.Length);
        foreach (int buyer in buyers)
        {
            var key = new Key(buyer, settings with { Seed = 0 }, each);
            var found = known.GetValueOrDefault(key)
                ?? new ManipulationSearch(others, settings, new Goal([buyer]), each, cancellation)
                {
                    MustBid = true,
                }.Run();
            if (found.Runs is null)
            {
                known[key] = found;
            }

            yield return (buyer, new FixedValuesStrategy(Name, found.Values[0]));
        }
    }

    private sealed record Key(int Buyer, AuctionSettings Settings, long Budget);
}
