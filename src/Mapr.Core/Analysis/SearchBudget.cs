using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>What one search for a lie may spend. By default exact work gets more, as it may end in a proof.</summary>
/// <param name="Auctions">The auctions of a search that samples.</param>
/// <param name="States">The states of lottery trees in a search that is exact.</param>
internal readonly record struct SearchBudget(long Auctions, long States)
{
    private const int FewestAuctions = 100;
    private const int AuctionsOfProbe = 4000;
    private const int ExactBudgets = 5;

    /// <summary>A budget that the user gave, which holds for both kinds of work.</summary>
    public static SearchBudget Of(long budget) => new(budget, budget);

    /// <summary>The default for each of a number of searches, which share a few times the budget of one.</summary>
    /// <exception cref="InvalidInputException">There are too many searches for the size of the market.</exception>
    public static SearchBudget ForEach(int searches, StrategyProfile profile, AuctionSettings settings) =>
        CanAfford(searches, profile, settings)
            ? new(
                Math.Max(FewestAuctions, WorkBudget.Auctions(profile, settings, budgets: 2) / Math.Max(2, searches)),
                StatesForEach(searches, profile, settings))
            : throw new InvalidInputException(
                $"Searching for {searches:N0} buyers in a market of this size would take hours. "
                + "Name fewer buyers, or give each a `budget` of auctions to go ahead anyway.");

    /// <summary>The default for a probe, of which an experiment has many.</summary>
    public static SearchBudget ForProbe(StrategyProfile profile, AuctionSettings settings)
    {
        long affordable = WorkBudget.Auctions(profile, settings);
        long auctions = Math.Clamp(affordable, FewestAuctions, AuctionsOfProbe);
        return new(auctions, Math.Max(auctions, affordable / 10));
    }

    /// <summary>Whether each of so many searches can have a default budget that is worth spending.</summary>
    public static bool CanAfford(int searches, StrategyProfile profile, AuctionSettings settings) =>
        searches <= 1 || StatesForEach(searches, profile, settings) >= FewestAuctions;

    /// <summary>A budget to suggest after one that ran out; null if there is no larger one.</summary>
    public static long? LargerThan(long budget) =>
        budget < int.MaxValue ? Math.Clamp(4 * budget, 4 * FewestAuctions, int.MaxValue) : null;

    private static long StatesForEach(int searches, StrategyProfile profile, AuctionSettings settings) =>
        WorkBudget.Auctions(profile, settings, ExactBudgets) * 4 / Math.Max(4, searches);
}
