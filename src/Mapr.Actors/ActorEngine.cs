using Akka.Actor;
using Akka.Configuration;
using Mapr.Actors.Buyers;
using Mapr.Actors.Protocol;
using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Actors;

/// <summary>
/// Runs auctions on actors: a seller, one actor for each buyer, and a supervisor. Buyer actors stay alive between
/// auctions, and those whose strategy differs in the next are told so by message. Auctions may run side by side.
/// </summary>
public sealed class ActorEngine : IAsyncDisposable
{
    private readonly ActorSystem system;
    private readonly IActorRef supervisor;

    /// <summary>Starts an actor system of its own.</summary>
    /// <param name="overrides">Settings that take the place of Mapr's and Akka's defaults.</param>
    public ActorEngine(Config? overrides = null)
        : this(StartSystem(ActorSettings.WithDefaults(overrides)), population: null)
    {
    }

    /// <summary>Takes over a system. A population answers <see cref="Enrol"/> with a <see cref="Roster"/>.</summary>
    internal ActorEngine(ActorSystem system, Props? population)
    {
        this.system = system;
        var settings = ActorSettings.From(system.Settings.Config);
        supervisor = system.ActorOf(
            Props.Create<SupervisorActor>(settings, population ?? PopulationActor.PropsFor(settings)), "supervisor");
    }

    /// <summary>Runs one auction. The outcome is the one <see cref="DirectEngine"/> gives.</summary>
    /// <exception cref="AuctionFailedException">
    /// A buyer kept failing or never answered, or the rounds ran out.
    /// </exception>
    public Task<Outcome> RunAsync(
        StrategyProfile profile,
        AuctionSettings settings,
        CancellationToken cancellation = default) => RunAsync(profile, settings, progress: null, cancellation);

    /// <summary>Stops the actors.</summary>
    public ValueTask DisposeAsync() => new(system.Terminate());

    internal async Task<Outcome> RunAsync(
        StrategyProfile profile, AuctionSettings settings, IProgress<ProgressReport>? progress, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(profile);
        ArgumentNullException.ThrowIfNull(settings);
        ObjectDisposedException.ThrowIf(system.WhenTerminated.IsCompleted, this);
        var auction = new RunAuction(
            profile,
            settings,
            progress,
            new(TaskCreationOptions.RunContinuationsAsynchronously));
        supervisor.Tell(auction, ActorRefs.NoSender);
        using var cancelling = cancellation.Register(() =>
            supervisor.Tell(new CancelAuction(auction), ActorRefs.NoSender));
        return await auction.Result.Task.ConfigureAwait(false);
    }

    private static ActorSystem StartSystem(Config config)
    {
        // A bad setting must be refused before there is a system to leave running.
        _ = ActorSettings.From(config);
        return ActorSystem.Create("mapr", config);
    }
}
