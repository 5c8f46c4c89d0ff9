using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Mapr.Host.Tests;

/// <summary>`mapr` in a process of its own, which is killed afterwards. Tests wait on what it says.</summary>
internal sealed class MaprProcess : IDisposable
{
    private readonly Process process;
    private readonly List<string> lines = [];
    private int linesRead;

    public MaprProcess(params string[] arguments)
        : this(launcher: [], arguments)
    {
    }

    private MaprProcess(string[] launcher, string[] arguments)
    {
        string[] command = [.. launcher, "dotnet", typeof(Cli).Assembly.Location, .. arguments];
        process = Process.Start(new ProcessStartInfo(command[0], command[1..])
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

    /// <summary>A test run in the background inherits an ignored Ctrl-C, which env undoes.</summary>
    public static MaprProcess HeedingCtrlC(params string[] arguments) =>
        new(launcher: ["env", "--default-signal=INT"], arguments);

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
}
