using System.Runtime.ExceptionServices;

namespace Mapr.Experiments.Runs;

/// <summary>Keeps a fixed number of runs going in this process, so that memory holds no more than that many.</summary>
internal static class LocalRunner
{
    /// <summary>Once this has returned or thrown, no run is started and no result is saved.</summary>
    /// <param name="orders">The runs.</param>
    /// <param name="sideBySide">How many go at once.</param>
    /// <param name="measure">Does one run.</param>
    /// <param name="save">Keeps its result. It is called for one result at a time.</param>
    /// <param name="stopping">
    /// The source of the token that <paramref name="measure"/> heeds. The first failure cancels it.
    /// </param>
    /// <param name="interruption">Ends the wait at once, even for a run that is stuck.</param>
    public static void Run(
        IEnumerable<RunOrder> orders,
        int sideBySide,
        Func<RunOrder, RunResult> measure,
        Action<RunResult> save,
        CancellationTokenSource stopping,
        CancellationToken interruption)
    {
        var waiting = orders.GetEnumerator();
        var gate = new Lock();
        ExceptionDispatchInfo? firstFailure = null;
        bool isOver = false;

        // Threads of their own, since each blocks while the actors, which need the pool, run its auction.
        Task[] workers = [.. Enumerable.Range(0, sideBySide).Select(_ =>
            Task.Factory.StartNew(Work, interruption, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        try
        {
            Task.WaitAll(workers, interruption);
        }
        finally
        {
            lock (gate)
            {
                isOver = true;
            }
        }

        interruption.ThrowIfCancellationRequested();
        firstFailure?.Throw();

        void Work()
        {
            try
            {
                for (var order = SaveAndTakeNext(null); order is not null;)
                {
                    order = SaveAndTakeNext(measure(order));
                }
            }
            catch (Exception failure)
            {
                if (Interlocked.CompareExchange(ref firstFailure, ExceptionDispatchInfo.Capture(failure), null) is null
                    && !interruption.IsCancellationRequested)
                {
                    stopping.Cancel();
                }
            }
        }

        RunOrder? SaveAndTakeNext(RunResult? result)
        {
            lock (gate)
            {
                if (result is not null && !isOver)
                {
                    save(result);
                }

                return !isOver && !stopping.IsCancellationRequested && waiting.MoveNext() ? waiting.Current : null;
            }
        }
    }
}
