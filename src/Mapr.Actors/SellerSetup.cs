using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Actors;

/// <summary>All that the seller is told before the auction. It holds no values.</summary>
internal sealed record SellerSetup(
    Catalogue Catalogue, AuctionSettings Settings, bool BuyersFollowValues, IProgress<ProgressReport>? Progress)
{
    public Tick Tick { get; init; } = Tick.One;

    /// <summary>Whether a strategy may read the history of the auction, which the seller must then keep.</summary>
    public bool NeedsHistories { get; init; }

    /// <summary>For each buyer, whether she is a program or a person, whom the seller never gives up on.</summary>
    public bool[]? HasOwnTimeLimit { get; init; }

    public static SellerSetup Of(StrategyProfile profile, AuctionSettings settings, IProgress<ProgressReport>? progress)
    {
        var buyers = Enumerable.Range(0, profile.Market.Buyers.Count);
        return new(Catalogue.Of(profile.Market), settings, profile.AllFollowValues, progress)
        {
            Tick = profile.Market.Tick,
            NeedsHistories = profile.NeedsHistories,
            HasOwnTimeLimit = profile.AllSincere ? null : [.. buyers.Select(buyer => profile[buyer].HasOwnTimeLimit)],
        };
    }
}
