using Mapr.Core.Markets;

namespace Mapr.Experiments.Programs;

/// <summary>
/// The few processes that run one program, and the messages that wait for them. A process starts when it is needed.
/// After the first failure every message fails in the same way, since the replies can no longer be trusted.
/// </summary>
internal sealed class ProgramPool(ProgramSpec spec, TimeSpan answerTimeout)
{
    // A process takes this many messages at a time, and a longer queue than this starts another process.
    private const int BatchSize = 128;

    private static readonly int MostProcesses = Math.Min(Environment.ProcessorCount, 4);

    private readonly Lock endingGate = new();

    // Guards the fields below. An object, because processes wait on it for work.
    private readonly object gate = new();
    private readonly List<ProgramProcess> processes = [];

    // One queue for each list of items, so that runs side by side do not make a process change markets at every line.
    private readonly List<(IReadOnlyList<Item> Items, Queue<ProgramMessage> Messages)> queues = [];
    private Exception? failure;

    public ProgramSpec Spec => spec;

    public TimeSpan AnswerTimeout => answerTimeout;

    public bool HasEnded => Volatile.Read(ref failure) is not null;

    /// <summary>What the program has asked not to be sent.</summary>
    public IReadOnlySet<string> Omitted { get; set; } = new HashSet<string>();

    /// <summary>Queues a message, and returns at once.</summary>
    public Task<T> Send<T>(ProgramMessage.Returning<T> message)
    {
        lock (gate)
        {
            if (failure is not null)
            {
                message.Fail(failure);
                return message.Result;
            }

            var queue = QueueFor(message.Buyer.Items);
            queue.Enqueue(message);
            if (processes.Count < MostProcesses && queue.Count > processes.Count * BatchSize)
            {
                processes.Add(new ProgramProcess(this));
                processes[^1].Start();
            }

            Monitor.Pulse(gate);
            return message.Result;
        }
    }

    /// <summary>Waits for messages and hands them to a process. Null when that process is to end.</summary>
    public List<ProgramMessage>? TakeBatch(ProgramProcess taker)
    {
        lock (gate)
        {
            while (queues is [] && processes.Contains(taker))
            {
                Monitor.Wait(gate);
            }

            if (failure is not null || !processes.Contains(taker))
            {
                return null;
            }

            int chosen = Math.Max(0, queues.FindIndex(queue => queue.Items == taker.Market?.Items));
            List<ProgramMessage> batch = [];
            while (batch.Count < BatchSize && queues[chosen].Messages.TryDequeue(out var message))
            {
                batch.Add(message);
            }

            if (queues[chosen].Messages.Count == 0)
            {
                queues.RemoveAt(chosen);
            }

            // Inside the lock, so that a failure finds each message either here or with its process.
            taker.Expect(batch);
            return batch;
        }
    }

    /// <summary>Ends the processes if none has work. A later message starts one again.</summary>
    public void StopIfIdle()
    {
        ProgramProcess[] idle;
        lock (gate)
        {
            if (queues is not [] || processes.Exists(process => process.IsBusy))
            {
                return;
            }

            idle = [.. processes];
            processes.Clear();
            Monitor.PulseAll(gate);
        }

        Array.ForEach(idle, process => process.Stop());
    }

    /// <summary>Fails every message, now and later, and returns when the processes are gone.</summary>
    public void End(Exception cause)
    {
        // Whoever comes second must also wait for the processes, or Mapr could exit before they are killed.
        lock (endingGate)
        {
            ProgramProcess[] ending;
            List<ProgramMessage> unsent;
            lock (gate)
            {
                failure ??= cause;
                (ending, unsent) = ([.. processes], [.. queues.SelectMany(queue => queue.Messages)]);
                processes.Clear();
                queues.Clear();
                Monitor.PulseAll(gate);
            }

            Array.ForEach(ending, process => process.Stop());
            foreach (var message in ending.SelectMany(process => process.Unanswered).Concat(unsent))
            {
                message.Fail(failure);
            }
        }
    }

    private Queue<ProgramMessage> QueueFor(IReadOnlyList<Item> items)
    {
        foreach (var queue in queues)
        {
            if (queue.Items == items)
            {
                return queue.Messages;
            }
        }

        queues.Add((items, []));
        return queues[^1].Messages;
    }
}
