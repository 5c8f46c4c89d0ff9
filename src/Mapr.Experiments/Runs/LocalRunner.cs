using System.Runtime.ExceptionServices;

namespace Mapr.Experiments.Runs;

/// <summary>Keeps a fixed number of runs going in this process, so that memory holds no more than that many.</summary>
internal static class LocalRunner
{
    public static void Run(
        IEnumerable<RunOrder> orders, int sideBySide, Action<RunOrder> perform, CancellationToken cancellation)
    {
        var waiting = orders.GetEnumerator();
        var gate = new Lock();
        bool hasFailed = false;
        RunOrder? Take()
        {
            lock (gate)
            {
                return !hasFailed && !cancellation.IsCancellationRequested && waiting.MoveNext() ? waiting.Current
                    : null;
            }
        }

        void Work()
        {
            while (Take() is { } order)
            {
                perform(order);
            }
        }

        // Threads of their own, since each blocks while the actors, which need the pool, run its auction.
        List<Task> workers = [.. Enumerable.Range(0, sideBySide).Select(_ =>
            Task.Factory.StartNew(Work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        while (workers.Count > 0)
        {
            var ended = workers[Task.WaitAny([.. workers], cancellation)];
            workers.Remove(ended);
            if (ended.Exception?.InnerException is { } failure)
            {
                Volatile.Write(ref hasFailed, true);
                ExceptionDispatchInfo.Throw(failure);
            }
        }

        cancellation.ThrowIfCancellationRequested();
    }
}
