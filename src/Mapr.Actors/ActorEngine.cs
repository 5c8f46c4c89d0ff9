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
public sealed class ActorEngine : IAuctionEngine, IAsyncDisposable
{
    // An underestimate, so that a run is refused only if it certainly cannot fit.
    private const long FewestBytesPerActor = 700;
    private const long Megabyte = 1 << 20;

    private readonly bool hostsBuyers;
    private readonly ActorSystem system;
    private readonly IActorRef supervisor;

    /// <summary>Starts an actor system of its own.</summary>
    /// <param name="overrides">Settings that take the place of Mapr's and Akka's defaults.</param>
    public ActorEngine(Config? overrides = null)
        : this(StartSystem(ActorSettings.WithDefaults(overrides)), population: null)
    {
    }

    /// <summary>
    /// Takes over a system. A population that is given must answer <see cref="Enrol"/> with a <see cref="Roster"/>.
    /// </summary>
    internal ActorEngine(ActorSystem system, Props? population)
    {
        (this.system, hostsBuyers) = (system, population is null);
        var settings = ActorSettings.From(system.Settings.Config);
        supervisor = system.ActorOf(
            Props.Create<SupervisorActor>(settings, population ?? PopulationActor.PropsFor(settings)), "supervisor");
    }

    /// <summary>The `mapr` settings with their defaults.</summary>
    public static Config Defaults => ActorSettings.WithDefaults(null).GetConfig("mapr");

    /// <summary>How long a buyer may be silent under these settings, which it checks.</summary>
    public static TimeSpan AnswerTimeoutOf(Config? overrides) =>
        ActorSettings.From(ActorSettings.WithDefaults(overrides)).AnswerTimeout;

    /// <summary>Runs one auction. The outcome is the one <see cref="DirectEngine"/> gives.</summary>
    /// <exception cref="AuctionFailedException">
    /// A buyer kept failing or never answered, or the rounds ran out.
    /// </exception>
    public Task<Outcome> RunAsync(
        StrategyProfile profile,
        AuctionSettings settings,
        CancellationToken cancellation = default) => RunAsync(profile, settings, progress: null, cancellation);

    /// <inheritdoc />
    public Outcome Run(
        StrategyProfile profile,
        AuctionSettings settings,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation) => RunAsync(profile, settings, progress, cancellation).GetAwaiter().GetResult();

    /// <summary>Stops the actors, but does not wait long for a buyer who is stuck in her strategy.</summary>
    public ValueTask DisposeAsync() => new(system.StopAsync());

    internal async Task<Outcome> RunAsync(
        StrategyProfile profile,
        AuctionSettings settings,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(profile);
        ArgumentNullException.ThrowIfNull(settings);
        ObjectDisposedException.ThrowIf(system.WhenTerminated.IsCompleted, this);
        RefuseIfTooLarge(hostsBuyers ? profile.Market.Buyers.Count : 0);
        var auction = new RunAuction(
            profile,
            settings,
            progress,
            new(TaskCreationOptions.RunContinuationsAsynchronously));
        supervisor.Tell(auction, ActorRefs.NoSender);
        using var cancelling = cancellation.Register(() =>
            supervisor.Tell(new CancelAuction(auction), ActorRefs.NoSender));

        // A supervisor that is stopping never reads the request, so the wait must also end with the system.
        await system.WaitForAsync(auction.Result.Task, SupervisorActor.Stopped).ConfigureAwait(false);
        return await auction.Result.Task.ConfigureAwait(false);
    }

    /// <summary>Refuses actors that cannot fit, before the collector spends minutes finding that out.</summary>
    private static void RefuseIfTooLarge(int buyers)
    {
        long needed = buyers * FewestBytesPerActor, available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (needed > available)
        {
            using var text = new InvariantText();
            throw new InvalidInputException(
                $"{buyers:N0} buyer actors need at least {needed / Megabyte:N0} MB, and {available / Megabyte:N0} MB "
                + "is available. Use `--engine direct`, which gives the same outcome in far less memory, or spread "
                + "them with `--cluster`.");
        }
    }

    private static ActorSystem StartSystem(Config config)
    {
        // A bad setting must be refused before there is a system to leave running.
        _ = ActorSettings.From(config);
        try
        {
            return ActorSystem.Create("mapr", config);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            throw new InvalidInputException(
                $"Akka cannot start with these settings: {failure.GetBaseException().Message}", failure);
        }
    }
}
