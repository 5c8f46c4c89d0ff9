using Mapr.Core.Analysis;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Strategies;

/// <summary>Finds the values that `best-response` buyers act on.</summary>
internal static class BestResponses
{
    public const string Name = "best-response";

    /// <summary>Each responds to the others' strategies, taking other responders to be sincere.</summary>
    public static StrategyPlan Read(Setting entry)
    {
        var (budget, isFormer) = (entry["budget"].Whole(1L, int.MaxValue), StrategyVersion.IsFormer(entry));
        return new(
            "knows everyone's values and strategies, and tells the best lie found against them", _ => Strategy.Sincere)
        {
            DependsOnSeed = true,
            Respond = (buyers, others, context) => Respond(buyers, others, context, budget, isFormer),
        };
    }

    private static IEnumerable<(int, Strategy)> Respond(
        int[] buyers, StrategyProfile others, StrategyContext context, long? budget, bool isFormer)
    {
        var (_, settings, _, cancellation) = context;
        RoundsForecast.RefuseIfTooLong(others, settings, progress: null, cancellation);
        var each = budget is { } given ? SearchBudget.Of(given) : SearchBudget.ForEach(buyers.Length, others, settings);
        var search = new ManipulationSearch(others, settings, each, cancellation);
        Valuation ValuesOf(int buyer)
        {
            var goal = new Goal([buyer]);
            if (isFormer)
            {
                return FormerSearch.Run(new LieTrial(others, settings, goal, new Effort(), cancellation), each.States);
            }

            // The buyer has to bid, so she tells any lie whose mean gain is positive, whether clearly or not.
            var found = search.Find(buyer);
            return found.Gain > 0 ? found.Plan[0] : others.Market.ValuesOf(buyer);
        }

        return buyers.Select(buyer => (buyer, (Strategy)new FixedValuesStrategy(Name, ValuesOf(buyer))));
    }
}
