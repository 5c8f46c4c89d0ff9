using System.Collections.Concurrent;
using Mapr.Host.Output;

namespace Mapr.Host.Running;

/// <summary>
/// One command being carried out. The work has a thread of its own, so that an interruption or a stuck strategy ends
/// the command promptly whatever that thread is doing, and unfinished files are still removed.
/// </summary>
internal sealed class Job : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(500);

    private readonly CancellationTokenSource stopping;
    private readonly ConcurrentStack<IDisposable> owned = [];
    private volatile Exception? abortedBy;

    public Job(Terminal terminal, CancellationToken interruption)
    {
        Terminal = terminal;
        stopping = CancellationTokenSource.CreateLinkedTokenSource(interruption);
        Cancellation = stopping.Token;
        Status = Own(new StatusLine(terminal));
        Watchdog = Own(new StrategyWatchdog(Abort));
    }

    public Terminal Terminal { get; }

    public CancellationToken Cancellation { get; }

    public StatusLine Status { get; }

    public StrategyWatchdog Watchdog { get; }

    public T Run<T>(Func<T> command)
    {
        var work = Task.Factory.StartNew(
            command,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        WaitHandle.WaitAny([((IAsyncResult)work).AsyncWaitHandle, Cancellation.WaitHandle]);
        if (Task.WaitAny([work], Grace) < 0 || abortedBy is not null)
        {
            throw abortedBy ?? new OperationCanceledException();
        }

        return work.GetAwaiter().GetResult();
    }

    /// <summary>Has something disposed when the job ends, however it ends.</summary>
    public T Own<T>(T resource)
        where T : IDisposable
    {
        owned.Push(resource);
        return resource;
    }

    /// <summary>Writes a note or an error to standard error.</summary>
    public void Tell(string message) =>
        Status.WriteAbove(message.Split('\n').Select(line => "mapr: " + SafeText.ForTerminal(line)));

    public void Dispose()
    {
        while (owned.TryPop(out var resource))
        {
            resource.Dispose();
        }

        stopping.Dispose();
    }

    private void Abort(Exception cause)
    {
        abortedBy = cause;
        stopping.Cancel();
    }
}
