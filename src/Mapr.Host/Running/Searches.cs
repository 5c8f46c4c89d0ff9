using Mapr.Core;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Host.Running;

/// <summary>Shares a default budget among several searches for best responses.</summary>
internal static class Searches
{
    private const int LeastUsefulBudget = 100;

    public static IEnumerable<ManipulationSearch> For(
        IReadOnlyList<Goal> goals, StrategyProfile profile, AuctionSettings settings, long? budget, Job job)
    {
        long each = budget ?? ManipulationSearch.DefaultBudget(profile, settings, goals.Count);
        if (budget is null && goals.Count > 1 && each < LeastUsefulBudget)
        {
            throw new InvalidInputException(
                $"Searching for {goals.Count:N0} buyers in a market of this size would take hours. "
                + "Name fewer buyers, or give each a `budget` of auctions to go ahead anyway.");
        }

        return goals.Select(goal => new ManipulationSearch(profile, settings, goal, each, job.Cancellation));
    }
}
