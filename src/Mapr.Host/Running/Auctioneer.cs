using Akka.Configuration;
using Mapr.Actors;
using Mapr.Actors.Cluster;
using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Host.Running;

/// <summary>Runs a job's auctions on the engine asked for. Actors start only if they are used.</summary>
internal sealed class Auctioneer(Job job, Func<ActorEngine> startActors, bool stopsActors) : IDisposable
{
    private readonly Lazy<ActorEngine> actors = new(startActors);

    /// <summary>The cluster that the buyer actors live on; null when they are in this process.</summary>
    public ClusterSettings? Cluster { get; init; }

    /// <summary>Starts an actor system with the given settings, which are refused if Akka cannot use them.</summary>
    public static ActorEngine StartLocal(Config config)
    {
        try
        {
            return new ActorEngine(config);
        }
        catch (Exception failure) when (failure is not InvalidInputException)
        {
            throw new InvalidInputException(
                $"Akka cannot start with these settings: {failure.GetBaseException().Message}",
                failure);
        }
    }

    /// <summary>
    /// Starts the actor system in the background, so that it is ready by the time the market is read.
    /// </summary>
    public void WarmUp(Engine engine)
    {
        if (engine == Engine.Actors)
        {
            _ = Task.Run(() => actors.Value);
        }
    }

    /// <summary>Blocks until the auction ends. Several threads may call it at once.</summary>
    public Outcome Run(
        Engine engine, StrategyProfile profile, AuctionSettings settings, IProgress<ProgressReport>? progress = null)
    {
        if (engine == Engine.Direct)
        {
            return Cluster is not null
                ? throw new InvalidInputException("The direct engine runs an auction in one process. "
                    + "Leave out --cluster, or give `--engine actors`.")
                : DirectEngine.Run(profile, settings, progress, job.Cancellation);
        }

        if (Cluster is null)
        {
            MemoryForecast.VetActors(profile.Market);
        }

        return actors.Value.RunAsync(profile, settings, progress, job.Cancellation).GetAwaiter().GetResult();
    }

    public void Dispose()
    {
        if (stopsActors && actors.IsValueCreated)
        {
            // Stopping lets the log drain, but a stuck buyer must not hold up the exit.
            actors.Value.DisposeAsync().AsTask().Wait(TimeSpan.FromSeconds(5));
        }
    }
}
