using System.Text;
using Mapr.Experiments.Runs;
using Microsoft.Win32.SafeHandles;

namespace Mapr.Experiments.Storage;

/// <summary>
/// The results so far, a line each after the header, written as they arrive. Only their places are held in memory.
/// A line that a crash cut short, or that is damaged, is passed over, and its run is done again.
/// </summary>
internal sealed class Journal : IDisposable
{
    private readonly Lock gate = new();
    private readonly Func<int, ulong> seedOf;
    private readonly Func<RunResult, bool> isOutdated;
    private readonly SafeFileHandle file;

    // A length of 0 marks a run with no result yet.
    private readonly (long Start, int Length, bool IsCurrent)[] lines;
    private long end;

    public Journal(string path, int runCount, Func<int, ulong> seedOf, Func<RunResult, bool> isOutdated)
    {
        (this.seedOf, this.isOutdated) = (seedOf, isOutdated);
        lines = new (long, int, bool)[runCount];
        using (var saved = File.OpenRead(path))
        {
            Scan(saved);
        }

        file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        RandomAccess.SetLength(file, end);
    }

    public int Count { get; private set; }

    /// <summary>The runs with no result, or with one that lacks what this release measures.</summary>
    public IEnumerable<int> Missing => Enumerable.Range(0, lines.Length).Where(run => !lines[run].IsCurrent);

    /// <summary>In the order of the runs, however they arrived.</summary>
    public IEnumerable<RunResult> Results => Enumerable.Range(0, lines.Length).Select(Find).OfType<RunResult>();

    public RunResult? Find(int run)
    {
        if ((uint)run >= lines.Length || lines[run].Length == 0)
        {
            return null;
        }

        byte[] bytes = new byte[lines[run].Length];
        RandomAccess.Read(file, bytes, lines[run].Start);
        return RunResult.FromLine(Encoding.UTF8.GetString(bytes))
            ?? throw new IOException("the journal was changed by another program.");
    }

    /// <summary>Saves a result, unless it is a repeat or of another experiment. Any thread may call this.</summary>
    public void Add(RunResult result)
    {
        byte[] line = Encoding.UTF8.GetBytes(result.ToLine() + "\n");
        lock (gate)
        {
            if (IsAwaited(result))
            {
                RandomAccess.Write(file, line, end);
                Pass(line.Length, result);
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            file.Dispose();
        }
    }

    private bool IsAwaited(RunResult result) =>
        (uint)result.Index < lines.Length && !lines[result.Index].IsCurrent && result.Seed == seedOf(result.Index);

    private void Pass(int length, RunResult? result)
    {
        if (result is not null && IsAwaited(result))
        {
            Count += lines[result.Index].Length == 0 ? 1 : 0;
            lines[result.Index] = (end, length, !isOutdated(result));
        }

        end += length;
    }

    // By bytes, since a reader of text would hide where a line starts and whether the last one was ended.
    private void Scan(FileStream saved)
    {
        using var line = new MemoryStream();
        for (int next; (next = saved.ReadByte()) >= 0;)
        {
            line.WriteByte((byte)next);
            if (next == '\n')
            {
                Pass((int)line.Length, RunResult.FromLine(Encoding.UTF8.GetString(line.ToArray())));
                line.SetLength(0);
            }
        }
    }
}
