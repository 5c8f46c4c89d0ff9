using Mapr.Core.Strategies;

namespace Mapr.Core.Auction;

/// <summary>Carries the seller's questions to the buyers. Every engine gives the same outcome.</summary>
public interface IAuctionEngine
{
    /// <summary>Runs one auction to its end. Several threads may call it at once.</summary>
    /// <exception cref="AuctionFailedException">A strategy failed, or the limit on rounds was reached.</exception>
    Outcome Run(
        StrategyProfile profile,
        AuctionSettings settings,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation);
}
