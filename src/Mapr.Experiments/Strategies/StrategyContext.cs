using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Markets;

namespace Mapr.Experiments.Strategies;

/// <summary>What a strategy is made for: one run's market and settings.</summary>
internal sealed record StrategyContext(
    Market Market, AuctionSettings Settings, StrategyLoader Loader, CancellationToken Cancellation)
{
    /// <summary>Whether the auction is the first launch of a series, before which nothing has been published.</summary>
    public bool IsSeries { get; init; }

    /// <summary>Told where the scenario does not give what it seems to ask for.</summary>
    public IProgress<ProgressReport>? Progress { get; init; }
}
