using Mapr.Core.Analysis;
using Mapr.Core.Strategies;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Strategies;

/// <summary>Gives `informed` buyers what was published after earlier auctions of their market.</summary>
internal static class InformedPlan
{
    public const string Name = "informed";

    public static StrategyPlan Read(Setting entry)
    {
        bool isFormer = StrategyVersion.IsFormer(entry);
        return new(
            "knows the prices, calling order and odds of earlier auctions, and ranks the items so as to enter, one "
                + "after another, the lotteries that serve her best. Where no lotteries are called, she tries no lie",
            context => new InformedStrategy(PublishedBefore(context), takesOrderAsFixed: isFormer))
        {
            // Planning against a publication takes all the buyers about as long as its auction did.
            AuctionsToPrepare = 2 * Publications.Auctions,
        };
    }

    private static IReadOnlyList<Publication> PublishedBefore(StrategyContext context) =>
        context.IsSeries ? [] : Publications.Earlier(context.Market, context.Settings, context.Cancellation);
}
