using Mapr.Actors;
using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Host.Running;

/// <summary>Actors that start only if they are used.</summary>
/// <param name="start">Starts them.</param>
/// <param name="stopsActors">False for a process that is about to end, which need not wait for them to stop.</param>
internal sealed class LazyActorEngine(Func<ActorEngine> start, bool stopsActors) : IAuctionEngine, IDisposable
{
    private readonly Lazy<ActorEngine> actors = new(start);

    /// <summary>Starts them in the background, so that they are ready by the time the market is read.</summary>
    public void WarmUp() => _ = Task.Run(() => actors.Value);

    public Outcome Run(
        StrategyProfile profile,
        AuctionSettings settings,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation) => actors.Value.Run(profile, settings, progress, cancellation);

    public void Dispose()
    {
        if (stopsActors && actors.IsValueCreated)
        {
            // Stopping lets the log drain, but a stuck buyer must not hold up the exit.
            actors.Value.DisposeAsync().AsTask().Wait(TimeSpan.FromSeconds(5));
        }
    }
}
