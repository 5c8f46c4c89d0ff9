using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Mapr.Benchmarks;

/// <summary>What a process printed, how long it lived, and the most memory it held.</summary>
internal sealed record ChildProcess(string Output, double WallSeconds, double PeakGigabytes)
{
    private const int MostKept = 1 << 16;

    /// <summary>The `summary` of a JSON result, which is on a line of its own near the start.</summary>
    public JsonNode Summary => JsonNode.Parse(
        Output.Split('\n').First(line => line.Contains("\"summary\"")).Split(':', 2)[1].TrimEnd(',', '\r'));

    public static ChildProcess Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Start(start);
        var errors = process.StandardError.ReadToEndAsync();
        var output = Task.Run(() =>
        {
            char[] kept = new char[MostKept];
            int length = process.StandardOutput.ReadBlock(kept);
            process.StandardOutput.BaseStream.CopyTo(Stream.Null);
            return new string(kept, 0, length);
        });

        // The peak can be read only while the process lives.
        long peak = 0;
        while (!process.WaitForExit(20))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        return process.ExitCode == 0
            ? new ChildProcess(output.Result, clock.Elapsed.TotalSeconds, peak / 1e9)
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', arguments)} failed: {errors.Result}");
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start);
        }
        catch (Win32Exception failure)
        {
            throw new InvalidOperationException(
                $"Cannot start {start.FileName}. Install mapr as the README says, or give --tool PATH.", failure);
        }
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
