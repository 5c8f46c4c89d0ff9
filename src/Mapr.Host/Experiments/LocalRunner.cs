using System.Runtime.ExceptionServices;
using Mapr.Host.Running;

namespace Mapr.Host.Experiments;

/// <summary>Keeps a fixed number of runs going in this process, so that memory holds no more than that many.</summary>
internal sealed class LocalRunner(int sideBySide, MarketCache markets, Auctioneer auctioneer, Job job) : IRunner
{
    public void Run(IReadOnlyList<RunOrder> orders, Action<RunResult> collect)
    {
        int taken = -1;
        void Work()
        {
            for (int next; (next = Interlocked.Increment(ref taken)) < orders.Count;)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                collect(Trial.Run(orders[next], markets.Read, auctioneer, job));
            }
        }

        // Threads of their own, since each blocks while the actors, which need the pool, run its auction.
        List<Task> workers = [.. Enumerable.Range(0, sideBySide).Select(_ =>
            Task.Factory.StartNew(Work, job.Cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        while (workers.Count > 0)
        {
            var ended = workers[Task.WaitAny([.. workers], job.Cancellation)];
            workers.Remove(ended);
            if (ended.Exception?.InnerException is { } failure)
            {
                Interlocked.Exchange(ref taken, orders.Count);
                ExceptionDispatchInfo.Throw(failure);
            }
        }

        job.Cancellation.ThrowIfCancellationRequested();
    }
}
