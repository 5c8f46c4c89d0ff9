using Mapr.Core.Mechanisms;

namespace Mapr.Benchmarks;

/// <summary>The other mechanisms beside MAPR on a million buyers.</summary>
internal static class MechanismsBenchmark
{
    public static void Run(Bench bench)
    {
        string town = bench.Generate("--preset town");
        var table = new RatioTable(bench.Output);
        foreach (string engine in new[] { "direct", "actors" })
        {
            var samples = Bench.TakeTurns(3, [.. Mechanism.All.Select<Mechanism, Func<ChildProcess>>(mechanism =>
                () => bench.Tool.Auction(town, engine, "--mechanism", mechanism.Name))]);
            var mapr = samples[0];
            foreach (var (mechanism, sample) in Mechanism.All.Zip(samples).Skip(1))
            {
                string work = $"`{mechanism}`, {engine}";
                table.Add($"{work}, the auction", "s", sample.Seconds, "`mapr`", mapr.Seconds);
                table.Add($"{work}, whole process", "s", sample.WallSeconds, "`mapr`", mapr.WallSeconds);
                table.Add($"{work}, peak memory", "GB", sample.PeakGigabytes, "`mapr`", mapr.PeakGigabytes);
            }
        }
    }
}
