using System.Diagnostics;

namespace Mapr.Host.Running;

/// <summary>
/// One line of progress on standard error. It appears only on a terminal, and only once the work has taken a while.
/// </summary>
internal sealed class StatusLine : IDisposable
{
    private const string EraseLine = "\r\e[K";
    private const int BarWidth = 24;

    private readonly Terminal terminal;
    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Timer? timer;
    private Func<string>? describe;
    private bool isDrawn;

    public StatusLine(Terminal terminal)
    {
        this.terminal = terminal;
        timer = terminal.ErrorIsLive ? new Timer(_ => Draw(), null, dueTime: 1000, period: 200) : null;
    }

    public void Show(string activity) => Show(() => activity);

    /// <summary>The text is asked for a few times a second, from another thread.</summary>
    public void Show(Func<string> activity) => describe = () => $"{activity()} ({clock.Elapsed.TotalSeconds:0} s)";

    /// <summary>A bar with the time left, for work whose share done, from 0 to 1, is known.</summary>
    public void ShowBar(string activity, Func<double> shareDone)
    {
        var (started, shareAtStart) = (clock.Elapsed, shareDone());
        describe = () =>
        {
            double share = Math.Clamp(shareDone(), 0, 1);
            string bar = new string('█', (int)(share * BarWidth)).PadRight(BarWidth, '░');
            double left = (clock.Elapsed - started).TotalSeconds * (1 - share) / (share - shareAtStart);
            return $"{activity} {bar} {share * 100:0}%" + (share > shareAtStart ? $", {Duration(left)} left" : "");
        };
    }

    public void Hide()
    {
        describe = null;
        WriteAbove([]);
    }

    public void WriteAbove(IEnumerable<string> lines)
    {
        lock (gate)
        {
            Write((isDrawn ? EraseLine : "") + string.Concat(lines.Select(line => line + Environment.NewLine)));
            isDrawn = false;
        }
    }

    public void Dispose()
    {
        timer?.Dispose();
        Hide();
    }

    private static string Duration(double seconds) => seconds < 100 ? $"{seconds:0} s" : $"{seconds / 60:0} min";

    private void Draw()
    {
        lock (gate)
        {
            if (describe?.Invoke() is { } text)
            {
                // A line that wraps could not be erased.
                int width = Console.WindowWidth > 1 ? Console.WindowWidth - 1 : text.Length;
                Write(EraseLine + text[..Math.Min(text.Length, width)]);
                isDrawn = true;
            }
        }
    }

    private void Write(string text)
    {
        try
        {
            terminal.Error.Write(text);
        }
        catch (IOException)
        {
            // With standard error gone there is nowhere left to say so; the exit code still tells.
        }
    }
}
