using Mapr.Benchmarks.References;

namespace Mapr.Benchmarks;

/// <summary>A series of launches on actors, beside as many auctions alone and beside a shorter series.</summary>
internal static class LaunchesBenchmark
{
    private const int Buyers = 100_000;

    public static void Run(Bench bench)
    {
        var samples = Bench.TakeTurns(
            1, () => Series(bench, 40), () => Reference.OfWarmAuctions(Buyers, 40), () => Series(bench, 10));
        var (series, auctions, shorter) = (samples[0], samples[1], samples[2]);
        var table = new RatioTable(bench.Output);
        table.Add("40 launches, whole process", "s", series.WallSeconds, "40 warm auctions", auctions.Seconds);
        table.Add("40 launches, peak memory", "GB", series.PeakGigabytes, "10 launches", shorter.PeakGigabytes);
    }

    private static ChildProcess Series(Bench bench, int launches)
    {
        string folder = bench.NewFolder(), scenario = Path.Join(folder, "series.conf");
        File.WriteAllText(scenario, $$"""
            generate { preset = town, buyers = {{Buyers}} }
            launches { count = {{launches}} }
            engine = actors
            baselines = off
            replications = 1
            seed = 1
            """);
        return bench.Tool.Run("experiment", scenario, "--output", Path.Join(folder, "results"));
    }
}
