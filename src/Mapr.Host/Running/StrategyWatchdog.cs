using System.Collections.Concurrent;
using System.Diagnostics;
using Mapr.Core;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Host.Running;

/// <summary>
/// Ends the job when a user's own strategy does not return, on any engine. It watches from a thread of its own, since
/// stuck strategies may hold every thread of the pool.
/// </summary>
internal sealed class StrategyWatchdog(Action<Exception> abort) : IDisposable
{
    private const int LookEveryMilliseconds = 100;

    private readonly ConcurrentDictionary<int, (Buyer Buyer, long Since)> callsByThread = [];
    private Thread? watcher;
    private volatile bool isDisposed;

    public TimeSpan Patience { get; set; } = TimeSpan.FromSeconds(20);

    /// <summary>The strategy that was given to <see cref="Watch"/>.</summary>
    public static Strategy Unwatched(Strategy strategy) =>
        (strategy as WatchedValues)?.Inner ?? (strategy as WatchedReports)?.Inner ?? strategy;

    public Strategy Watch(Strategy strategy)
    {
        var thread = new Thread(Look) { IsBackground = true };
        if (Interlocked.CompareExchange(ref watcher, thread, null) is null)
        {
            thread.Start();
        }

        return strategy is ValueStrategy valued
            ? new WatchedValues(valued, this)
            : new WatchedReports((ReportingStrategy)strategy, this);
    }

    public void Dispose() => isDisposed = true;

    private void Look()
    {
        for (; !isDisposed; Thread.Sleep(LookEveryMilliseconds))
        {
            foreach (var (_, (buyer, since)) in callsByThread)
            {
                if (Stopwatch.GetElapsedTime(since) > Patience && !isDisposed)
                {
                    abort(AuctionFailedException.SilentBuyer(buyer.Name, Patience));
                    return;
                }
            }
        }
    }

    private T Time<T>(Buyer buyer, Func<T> call)
    {
        callsByThread[Environment.CurrentManagedThreadId] = (buyer, Stopwatch.GetTimestamp());
        try
        {
            return call();
        }
        finally
        {
            callsByThread.TryRemove(Environment.CurrentManagedThreadId, out _);
        }
    }

    private sealed class WatchedValues(ValueStrategy strategy, StrategyWatchdog watchdog) : ValueStrategy
    {
        public override string Name { get; } = strategy.Name;

        public Strategy Inner => strategy;

        public override Valuation ActOn(Buyer buyer) => watchdog.Time(buyer, () => strategy.ActOn(buyer));
    }

    private sealed class WatchedReports(ReportingStrategy strategy, StrategyWatchdog watchdog) : ReportingStrategy
    {
        public override string Name { get; } = strategy.Name;

        public Strategy Inner => strategy;

        public override IEnumerable<int> Report(Buyer buyer, DemandRequest request) =>
            watchdog.Time(buyer, () => strategy.Report(buyer, request).ToHashSet());
    }
}
