using System.Collections.Concurrent;
using System.Diagnostics;
using Mapr.Actors;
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

    /// <summary>Null for the default `answer-timeout`, which is read only if a strategy is watched.</summary>
    public TimeSpan? Patience { get; set; }

    public Strategy Watch(Strategy strategy)
    {
        var thread = new Thread(Look) { IsBackground = true };
        if (Interlocked.CompareExchange(ref watcher, thread, null) is null)
        {
            thread.Start();
        }

        return Wrap(strategy);
    }

    public void Dispose() => isDisposed = true;

    private Strategy Wrap(Strategy strategy) => strategy is ValueStrategy valued
        ? new WatchedValues(valued, this)
        : new WatchedReports((ReportingStrategy)strategy, this);

    private Strategy Next(Strategy watched, Strategy inner, Buyer buyer, LaunchResult result) =>
        Time(buyer, () => inner.After(buyer, result)) is var next && next == inner ? watched : Wrap(next);

    private void Look()
    {
        var patience = Patience ?? ActorEngine.AnswerTimeoutOf(null);
        for (; !isDisposed; Thread.Sleep(LookEveryMilliseconds))
        {
            foreach (var (_, (buyer, since)) in callsByThread)
            {
                if (Stopwatch.GetElapsedTime(since) > patience && !isDisposed)
                {
                    abort(new AuctionFailedException(
                        $"Buyer '{buyer.Name}' gave no answer within {patience.TotalSeconds} s."));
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

        public override Valuation ActOn(Buyer buyer) => watchdog.Time(buyer, () => strategy.ActOn(buyer));

        public override Strategy After(Buyer buyer, LaunchResult result) =>
            watchdog.Next(this, strategy, buyer, result);
    }

    private sealed class WatchedReports(ReportingStrategy strategy, StrategyWatchdog watchdog) : ReportingStrategy
    {
        public override string Name { get; } = strategy.Name;

        public override IEnumerable<int> Report(Buyer buyer, DemandRequest request) =>
            watchdog.Time(buyer, () => strategy.Report(buyer, request).ToHashSet());

        public override Strategy After(Buyer buyer, LaunchResult result) =>
            watchdog.Next(this, strategy, buyer, result);
    }
}
