using Mapr.Core.Analysis;
using Mapr.Core.Strategies;

namespace Mapr.Experiments.Strategies;

/// <summary>Gives `informed` buyers what was published after earlier auctions of their market.</summary>
internal static class InformedPlan
{
    public static StrategyPlan Create() => new(
        "knows the prices, calling order and odds of earlier auctions, and ranks the items so as to enter, one after "
            + "another, the lotteries that serve her best",
        context => new InformedStrategy(context.IsSeries ? [] : PublishedBefore(context)))
    {
        // Planning against a publication takes all the buyers about as long as its auction did.
        AuctionsToPrepare = 2 * Publications.Auctions,
    };

    private static IReadOnlyList<Publication> PublishedBefore(StrategyContext context) =>
        Publications.Earlier(context.Market, context.Settings, context.Cancellation);
}
