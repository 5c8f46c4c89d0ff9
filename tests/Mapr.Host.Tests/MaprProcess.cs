using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Mapr.Host.Tests;

/// <summary>`mapr` in a process of its own, which is killed afterwards. Tests wait on what it says.</summary>
internal sealed class MaprProcess : IDisposable
{
    private readonly Process process;
    private readonly List<string> lines = [];
    private int linesRead;

    public MaprProcess(params string[] arguments)
    {
        process = Process.Start(new ProcessStartInfo("dotnet", [typeof(Cli).Assembly.Location, .. arguments])
        {
            RedirectStandardError = true,
            RedirectStandardOutput = true,
        });
        process.ErrorDataReceived += (_, line) =>
        {
            lock (lines)
            {
                lines.Add(line.Data ?? "");
            }
        };
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
    }

    /// <summary>Only a failing test waits this long.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(2);

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public string Address => field ??= Await(@"Listening on ([\d.]+:\d+)").Groups[1].Value;

    public string Log
    {
        get
        {
            lock (lines)
            {
                return string.Join('\n', lines);
            }
        }
    }

    /// <summary>On Unix a test run in the background ignores Ctrl-C, and its children would inherit that.</summary>
    public static MaprProcess HeedingCtrlC(params string[] arguments)
    {
        const int Interrupt = 2, DefaultAction = 0;
        SetSignalAction(Interrupt, DefaultAction);
        return new(arguments);
    }

    /// <summary>Waits for a line after the last one waited for.</summary>
    public Match Await(string pattern)
    {
        Match found = Match.Empty;
        bool HasAppeared()
        {
            lock (lines)
            {
                while (!found.Success && linesRead < lines.Count)
                {
                    found = Regex.Match(lines[linesRead++], pattern);
                }

                return found.Success;
            }
        }

        Assert.True(SpinWait.SpinUntil(HasAppeared, Patience), $"Never saw '{pattern}' in:\n{Log}");
        return found;
    }

    public int AwaitExit()
    {
        Assert.True(process.WaitForExit(Patience), Log);
        process.WaitForExit();
        return process.ExitCode;
    }

    public void Signal(string name)
    {
        using var kill = Process.Start("/bin/sh", ["-c", $"kill -{name} {Id} 2>/dev/null"]);
        kill.WaitForExit();
    }

    /// <summary>As kill -9.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetSignalAction(int signal, nint action);
}
