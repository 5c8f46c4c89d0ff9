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
    private readonly SafeFileHandle file;

    // A length of 0 marks a run with no result yet.
    private readonly (long Start, int Length)[] lines;
    private long end;

    public Journal(string path, int runCount, Func<int, ulong> seedOf)
    {
        this.seedOf = seedOf;
        lines = new (long, int)[runCount];
        using (var saved = File.OpenRead(path))
        {
            Scan(saved);
        }

        file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        RandomAccess.SetLength(file, end);
    }

    public int Count { get; private set; }

    public IEnumerable<int> Missing => Enumerable.Range(0, lines.Length).Where(run => lines[run].Length == 0);

    /// <summary>In the order of the runs, however they arrived.</summary>
    public IEnumerable<RunResult> Results => lines.Where(line => line.Length > 0).Select(line =>
    {
        byte[] bytes = new byte[line.Length];
        RandomAccess.Read(file, bytes, line.Start);
        return RunResult.FromLine(Encoding.UTF8.GetString(bytes))
            ?? throw new IOException("the journal was changed by another program.");
    });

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
        (uint)result.Index < lines.Length && lines[result.Index].Length == 0 && result.Seed == seedOf(result.Index);

    private void Pass(int length, RunResult? result)
    {
        if (result is not null && IsAwaited(result))
        {
            lines[result.Index] = (end, length);
            Count++;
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
