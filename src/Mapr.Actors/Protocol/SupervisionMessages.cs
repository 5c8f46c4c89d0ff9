using Akka.Actor;
using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Protocol;

// How auctions are set up and their outcomes collected, in the order it happens.

/// <summary>To the supervisor, who completes the result.</summary>
internal sealed record RunAuction(
    StrategyProfile Profile, AuctionSettings Settings, IProgress<ProgressReport>? Progress,
    TaskCompletionSource<Outcome> Result);

/// <summary>To the supervisor.</summary>
internal sealed record CancelAuction(RunAuction Request);

/// <summary>To a population, and from it to its groups: have a live actor ready for each of these buyers.</summary>
internal sealed record Enrol(StrategyProfile Profile);

/// <summary>
/// To a buyer, at her start, after a crash or between auctions: who she is, and her strategy with all that it has
/// learnt.
/// </summary>
internal sealed record UseStrategy(Buyer Buyer, Strategy Strategy);

/// <summary>To a buyer who stays in a series: how the last launch went for her, and who she is in the next.</summary>
internal sealed record NextLaunch(LaunchResult Result, Buyer Buyer);

/// <summary>From a group to its population.</summary>
internal sealed record GroupEnrolled(int FirstBuyer, IActorRef[] Buyers);

/// <summary>
/// From a population: the address of each buyer, and of each group, which can pass a message to its buyers.
/// </summary>
internal sealed record Roster(IReadOnlyList<IActorRef> Buyers, IReadOnlyList<IActorRef> Groups)
{
    /// <summary>
    /// Stands for buyers on other nodes. It takes their questions a batch at a time and makes sure that they are
    /// answered, so the seller neither repeats them nor blames a buyer for a silent node.
    /// </summary>
    public IActorRef? Relay { get; init; }
}

/// <summary>From the seller to the supervisor.</summary>
internal sealed record AuctionClosed(Settlement Settlement);

/// <summary>From the seller or the population to the supervisor, when trying again would not help.</summary>
internal sealed record AuctionAbandoned(Exception Cause);
