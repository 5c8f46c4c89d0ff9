using System.Buffers;
using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Mapr.Core;
using Mapr.Core.Markets;

namespace Mapr.Experiments.Programs;

/// <summary>
/// One running copy of a program. One thread writes messages without waiting for their replies, a second reads the
/// replies, and a third notices when they stop coming. They are not threads of the pool, which actors may be filling.
/// </summary>
internal sealed class ProgramProcess(ProgramPool pool)
{
    private const int LongestQuote = 200;
    private const int WriteAtBytes = 1 << 15;

    // A reply may take this much, and besides that enough to name and value every item.
    private const int ReplyAllowance = 1 << 20;

    private static readonly TimeSpan CheckInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan TimeToExit = TimeSpan.FromSeconds(1);

    private readonly ConcurrentQueue<ProgramMessage> unanswered = [];
    private readonly TaskCompletionSource stopped = new();
    private readonly Lock gate = new();
    private Process? process;
    private volatile int longestReply = ReplyAllowance;
    private volatile bool hasRepliedLately;

    /// <summary>The market whose items the program was last sent.</summary>
    public Market? Market { get; private set; }

    public bool IsBusy => !unanswered.IsEmpty;

    public IEnumerable<ProgramMessage> Unanswered => unanswered;

    public void Start() => StartThread(WriteMessages);

    /// <summary>Takes on messages about one market, and puts a `market` message first if its items are new.</summary>
    public void Expect(List<ProgramMessage> batch)
    {
        var (before, market) = (Market, batch[0].Buyer.Market);
        if (before is null || before.Tick != market.Tick
            || (before.Items != market.Items && !before.Items.SequenceEqual(market.Items)))
        {
            batch.Insert(0, new ProgramProtocol.MarketMessage(batch[0].Buyer, pool.Spec.Settings));
            long needed = ReplyAllowance + market.Items.Sum(item => (6L * item.Name.Length) + 64);
            longestReply = Math.Max(longestReply, (int)Math.Min(needed, 1 << 29));
        }

        Market = market;
        batch.ForEach(unanswered.Enqueue);
    }

    /// <summary>Returns when the program and its children are gone. An idle one may first exit by itself.</summary>
    public void Stop()
    {
        lock (gate)
        {
            if (!stopped.TrySetResult() || process is null)
            {
                return;
            }

            if (IsBusy || !process.WaitForExit(TimeToExit))
            {
                process.Kill(entireProcessTree: true);
                process.WaitForExit(TimeToExit);
            }
        }
    }

    private static void StartThread(ThreadStart work) => new Thread(work) { IsBackground = true }.Start();

    private static string Quote(ReadOnlySpan<byte> text) => text.Trim(" \r"u8).IsEmpty ? "an empty line"
        : Encoding.UTF8.GetString(text[..Math.Min(text.Length, LongestQuote)]).TrimEnd('\r')
            + (text.Length > LongestQuote ? "..." : "");

    private void WriteMessages()
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, new() { SkipValidation = true });
        Stream? input = null;
        try
        {
            while (pool.TakeBatch(this) is { } batch && (input ??= Launch()) is { } pipe)
            {
                foreach (var message in batch)
                {
                    json.WriteStartObject();
                    json.WriteString("type", message.Type);
                    message.WriteFields(json, pool.Omitted);
                    json.WriteEndObject();
                    json.Flush();
                    json.Reset();
                    buffer.Write("\n"u8);
                    if (message is ProgramProtocol.MarketMessage || message == batch[^1]
                        || buffer.WrittenCount >= WriteAtBytes)
                    {
                        pipe.Write(buffer.WrittenSpan);
                        pipe.Flush();
                        buffer.ResetWrittenCount();
                    }

                    // Its reply says what to leave out of the messages that follow.
                    if (message is ProgramProtocol.MarketMessage { Result: var reply }
                        && Task.WaitAny(reply) == 0 && reply.IsCompletedSuccessfully)
                    {
                        pool.Omitted = reply.Result;
                    }
                }
            }

            input?.Dispose();
        }
        catch (IOException)
        {
            // The program has stopped reading. The other two threads report that it exited or fell silent.
        }
        catch (Exception failure)
        {
            pool.End(failure);
        }
    }

    /// <summary>Starts the program and gives its standard input; null if it is not to run, or cannot.</summary>
    private Stream? Launch()
    {
        try
        {
            lock (gate)
            {
                process = stopped.Task.IsCompleted ? null : Process.Start(pool.Spec.ToStartInfo());
            }
        }
        catch (Exception failure) when (failure is IOException or Win32Exception)
        {
            string reason = failure is Win32Exception native
                ? new Win32Exception(native.NativeErrorCode).Message
                : failure.Message;
            Fail("could not be started", $": {reason.TrimEnd('.')}.");
            return null;
        }

        if (process is not null)
        {
            var lines = new LineReader(process.StandardOutput.BaseStream);
            StartThread(() => ReadReplies(lines));
            StartThread(() => WatchForSilence(lines));
        }

        return process?.StandardInput.BaseStream;
    }

    private void ReadReplies(LineReader lines)
    {
        try
        {
            Func<int> longest = () => longestReply;
            while (!stopped.Task.IsCompleted && lines.TryRead(longest, out var line))
            {
                Accept(line);
            }

            ReportExit(lines);
        }
        catch (InvalidDataException)
        {
            Fail(
                FormattableString.Invariant($"wrote a line of more than {longestReply:N0} bytes"),
                $". It began: {Quote(lines.Unfinished.Span)}");
        }
        catch (Exception failure)
        {
            pool.End(failure);
        }
        finally
        {
            process!.StandardOutput.Dispose();
        }
    }

    private void Accept(ReadOnlyMemory<byte> line)
    {
        const string UseStandardError = "Standard output is for replies alone; print anything else to standard error.";
        if (!unanswered.TryPeek(out var message))
        {
            Fail("wrote more lines than it was sent", $". {UseStandardError}\nIt wrote: {Quote(line.Span)}");
            return;
        }

        try
        {
            using var reply = JsonDocument.Parse(line.Span.StartsWith("\uFEFF"u8) ? line[3..] : line);
            message.Accept(reply.RootElement is { ValueKind: JsonValueKind.Object } fields
                ? fields
                : throw new JsonException());
            hasRepliedLately = true;
            unanswered.TryDequeue(out _);
        }
        catch (Exception fault) when (fault is JsonException or FormatException or InvalidOperationException)
        {
            string why = fault is FormatException ? $"{fault.Message}." : $"is not a JSON object. {UseStandardError}";
            Fail($"gave a bad reply to `{message.Type}`", $": it {why}\nIt wrote: {Quote(line.Span)}");
        }
    }

    private void ReportExit(LineReader lines)
    {
        // Ctrl-C reaches the program as well as Mapr, so this waits a moment to see whether all work is being stopped.
        // An exit is also no fault until the program is asked something.
        while (!stopped.Task.Wait(2 * CheckInterval))
        {
            if (IsBusy)
            {
                string ending = process!.WaitForExit(TimeToExit)
                    ? FormattableString.Invariant($"exited with code {process.ExitCode}")
                    : "closed its standard output";
                Fail($"{ending} instead of answering", $". {DescribeUnfinished(lines)}");
            }
        }
    }

    // Silence is counted in checks and not by the clock, so a suspended Mapr blames nobody when it wakes.
    private void WatchForSilence(LineReader lines)
    {
        for (var silence = TimeSpan.Zero; !stopped.Task.Wait(CheckInterval); hasRepliedLately = false)
        {
            silence = hasRepliedLately || !IsBusy ? TimeSpan.Zero : silence + CheckInterval;
            if (silence > pool.AnswerTimeout && !process!.HasExited)
            {
                Fail(
                    FormattableString.Invariant($"gave no answer within {pool.AnswerTimeout.TotalSeconds} s"),
                    $". It must end each reply with a newline and flush it. {DescribeUnfinished(lines)}");
            }
            else if (silence > pool.AnswerTimeout + TimeToExit)
            {
                // A child of the program still holds its output open, so the reader has not seen it end.
                ReportExit(lines);
            }
        }
    }

    private static string DescribeUnfinished(LineReader lines) =>
        lines.Unfinished is { IsEmpty: false } text ? $"It wrote: {Quote(text.Span)}" : "It wrote no reply.";

    private void Fail(string what, string detail)
    {
        string forWhom = unanswered.TryPeek(out var message) ? $" for buyer '{message.Buyer.Name}'" : "";
        if (!stopped.Task.IsCompleted)
        {
            pool.End(new AuctionFailedException($"The program `{pool.Spec.CommandLine}` {what}{forWhom}{detail}")
            {
                NamesBuyer = true,
            });
        }
    }
}
