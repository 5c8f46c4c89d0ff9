using System.Diagnostics;
using Mapr.Core;
using Mapr.Files.Output;

namespace Mapr.Host.Running;

/// <summary>
/// Progress on standard error, once the work has taken a while. A terminal gets one line that is redrawn. A log, or a
/// terminal that is to get no escape codes, gets a plain line now and then.
/// </summary>
internal sealed class StatusLine : IDisposable
{
    private const string EraseLine = "\r\e[K";
    private const int BarWidth = 24;

    private readonly Terminal terminal;
    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Timer? timer;
    private volatile ProgressReport? shown;
    private (TimeSpan Time, double Share) start;
    private bool isDrawn;

    public StatusLine(Terminal terminal)
    {
        this.terminal = terminal;
        timer = IsRedrawn ? new Timer(_ => Refresh(), null, dueTime: 1000, period: 200)
            : terminal.OwnsProcess ? new Timer(_ => Refresh(), null, dueTime: 15_000, period: 30_000)
            : null;
    }

    private bool IsRedrawn => terminal is { ErrorIsLive: true, ObeysEscapeCodes: true };

    public void Show(ProgressReport report)
    {
        lock (gate)
        {
            if (report.Text != shown?.Text || shown.ShareDone is null || report.ShareDone == 0)
            {
                start = (clock.Elapsed, report.ShareDone ?? 0);
            }

            shown = report;
        }
    }

    public void Hide()
    {
        shown = null;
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

    /// <summary>Writes the latest progress, as the timer does.</summary>
    public void Refresh()
    {
        lock (gate)
        {
            string? text = shown is { } report ? SafeText.ForTerminal(Describe(report)) : null;
            if (text is not null && IsRedrawn)
            {
                // A line that wraps could not be erased.
                int width = Terminal.MeasureWidth() is > 1 and { } columns ? columns - 1 : text.Length;
                Write(EraseLine + text[..Math.Min(text.Length, width)]);
                isDrawn = true;
            }
            else if (text is not null)
            {
                Write($"mapr: {text}{Environment.NewLine}");
            }
        }
    }

    public void Dispose()
    {
        timer?.Dispose();
        Hide();
    }

    private static string Duration(double seconds) => seconds < 100 ? $"{seconds:0} s" : $"{seconds / 60:0} min";

    /// <summary>Work whose share done is known gets a bar, with the time left.</summary>
    private string Describe(ProgressReport report)
    {
        if (report.ShareDone is not { } done)
        {
            return $"{report.Text} ({clock.Elapsed.TotalSeconds:0} s)";
        }

        double share = Math.Clamp(done, 0, 1);
        string bar = IsRedrawn ? " " + new string('█', (int)(share * BarWidth)).PadRight(BarWidth, '░') : ":";
        double left = (clock.Elapsed - start.Time).TotalSeconds * (1 - share) / (share - start.Share);
        return $"{report.Text}{bar} {share * 100:0}%" + (share > start.Share ? $", {Duration(left)} left" : "");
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
