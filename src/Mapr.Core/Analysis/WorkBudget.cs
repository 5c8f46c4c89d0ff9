using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// The one default budget of every analysis of lying: searches, estimates, probes and games. It is some seconds of
/// work, counted in auctions and never by a clock, so that results repeat exactly.
/// </summary>
internal static class WorkBudget
{
    // In the units of AuctionCost.
    private const long Work = 60_000_000;

    /// <summary>How many auctions of this cost so many budgets pay for. It may be 0.</summary>
    public static long Auctions(long cost, int budgets = 1) => Work * budgets / cost;

    /// <summary>The same for auctions like this one.</summary>
    public static long Auctions(StrategyProfile profile, AuctionSettings settings, int budgets = 1) =>
        Auctions(AuctionCost.Of(profile, settings), budgets);
}
