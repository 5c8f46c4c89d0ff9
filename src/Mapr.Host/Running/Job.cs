using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Mapr.Core;
using Mapr.Experiments.Programs;
using Mapr.Experiments.Strategies;
using Mapr.Files.Output;

namespace Mapr.Host.Running;

/// <summary>
/// One command being carried out. The work has a thread of its own, so that an interruption or a stuck strategy ends
/// the command promptly whatever that thread is doing, and unfinished files are still removed.
/// </summary>
internal sealed class Job : IProgress<ProgressReport>, IDisposable
{
    private const int ReserveBytes = 8 << 20;

    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(500);

    private readonly CancellationTokenSource stopping;
    private readonly ConcurrentStack<IDisposable> owned = [];
    private volatile Exception? abortedBy;

    // Given back when memory runs out, so that there is enough to say so. It is never touched, and so costs none.
    private byte[]? reserve;

    /// <param name="terminal">Where it writes.</param>
    /// <param name="interruption">Ends it.</param>
    /// <param name="allowed">The only code of users that it may run; null for any.</param>
    public Job(Terminal terminal, CancellationToken interruption, AllowedCode? allowed = null)
    {
        Terminal = terminal;
        stopping = CancellationTokenSource.CreateLinkedTokenSource(interruption);
        Cancellation = stopping.Token;
        Status = Own(new StatusLine(terminal));
        Watchdog = Own(new StrategyWatchdog(Abort));
        Strategies = new StrategyLoader(allowed?.Assemblies)
        {
            Wrap = Watchdog.Watch,
            Programs = Own(new ProgramLauncher(allowed?.ProgramScenarios, Cancellation)),
        };
    }

    public Terminal Terminal { get; }

    public CancellationToken Cancellation { get; }

    public StatusLine Status { get; }

    public StrategyWatchdog Watchdog { get; }

    /// <summary>Makes users' own strategies, under the watchdog.</summary>
    public StrategyLoader Strategies { get; }

    /// <summary>Sets how long a user's strategy may take over an answer, whether it is a class or a program.</summary>
    public void LimitAnswersTo(TimeSpan timeout) => Watchdog.Patience = Strategies.Programs.AnswerTimeout = timeout;

    public T Run<T>(Func<T> command)
    {
        var work = Task.Factory.StartNew(
            command,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        WaitHandle.WaitAny([((IAsyncResult)work).AsyncWaitHandle, Cancellation.WaitHandle]);
        if (abortedBy is OutOfMemoryException || Task.WaitAny([work], Grace) < 0 || abortedBy is not null)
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

    public void Report(ProgressReport value)
    {
        if (value.IsNote)
        {
            Tell(value.Text);
        }
        else
        {
            Status.Show(value);
        }
    }

    /// <summary>
    /// Ends the job as soon as any thread runs out of memory. Left alone, Akka would either swallow the exception and
    /// wait for ever, or let it abort the process.
    /// </summary>
    public void EndWhenOutOfMemory()
    {
        reserve = GC.AllocateUninitializedArray<byte>(ReserveBytes);
        AppDomain.CurrentDomain.FirstChanceException += (_, thrown) =>
        {
            if (thrown.Exception is OutOfMemoryException && Interlocked.Exchange(ref reserve, null) is not null)
            {
                Abort(thrown.Exception);
            }
        };

        // Several threads run out at once, and one may get here before the first has aborted the job. So this looks at
        // the reserve, which is already gone by then.
        ExceptionHandling.SetUnhandledExceptionHandler(_ => Volatile.Read(ref reserve) is null);
    }

    /// <summary>A step that fails is reported, and the others still run.</summary>
    public void Dispose()
    {
        while (owned.TryPop(out var resource))
        {
            try
            {
                resource.Dispose();
            }
            catch (Exception failure)
            {
                Tell($"Could not clean up: {failure.Message}");
            }
        }

        stopping.Dispose();
    }

    private void Abort(Exception cause)
    {
        abortedBy = cause;
        stopping.Cancel();
    }
}
