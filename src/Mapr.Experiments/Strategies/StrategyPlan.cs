using Mapr.Core.Strategies;

namespace Mapr.Experiments.Strategies;

/// <summary>A kind of strategy with its keys read, which needs only a market to become one.</summary>
/// <param name="Description">What a buyer who follows it does, as the end of a sentence about her.</param>
/// <param name="Create">Makes it, and checks the items and amounts that it names.</param>
internal sealed record StrategyPlan(string Description, Func<StrategyContext, Strategy> Create)
{
    /// <summary>Whether what it does may differ from one seed to the next.</summary>
    public bool DependsOnSeed { get; init; }

    /// <summary>About how many auctions' worth of work it takes to set up for a new market.</summary>
    public int AuctionsToPrepare { get; init; }

    /// <summary>Gives its followers strategies of their own, once everyone else's is known.</summary>
    public Func<int[], StrategyProfile, StrategyContext, IEnumerable<(int, Strategy)>>? Respond { get; init; }
}
