using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Mapr.Benchmarks;

/// <summary>What a process printed, how long it lived, and the most memory it held.</summary>
internal sealed record ChildProcess(string Output, double WallSeconds, double PeakGigabytes)
{
    private const int MostKept = 4096;

    public double AuctionSeconds => (double)Summary["seconds"];

    public double Questions => (double)Summary["questions"];

    private JsonNode Summary =>
        JsonNode.Parse(Output.Split('\n').First(line => line.Contains("\"summary\"")).Split(':', 2)[1].TrimEnd(','));

    /// <summary>Runs one auction through the real command, checking and JSON output included.</summary>
    public static ChildProcess Auction(string market, string engine, params string[] more) =>
        Run("mapr", ["run", market, "--engine", engine, "--seed", "1", "--timing", "--format", "json", .. more]);

    public static ChildProcess Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(
            "dotnet",
            [Path.Join(AppContext.BaseDirectory, program + ".dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start);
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
