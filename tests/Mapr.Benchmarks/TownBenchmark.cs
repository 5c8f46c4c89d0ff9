using Mapr.Benchmarks.References;

namespace Mapr.Benchmarks;

/// <summary>A million buyers, beside empty actors, a tenth of the town and an earlier release.</summary>
internal static class TownBenchmark
{
    private const int Buyers = 1_000_000;
    private const string Tenth = "100,000 buyers";

    public static void Run(Bench bench)
    {
        string town = bench.Generate("--preset town"), tenth = bench.Generate($"--preset town --buyers {Buyers / 10}");
        var samples = Bench.TakeTurns(
            3,
            () => Reference.OfBareAkka(Buyers),
            () => bench.Tool.Auction(town, "actors"),
            () => bench.Tool.Auction(tenth, "actors"),
            () => bench.Tool.Auction(town, "direct"),
            () => bench.Tool.Auction(tenth, "direct"),
            () => bench.Earlier?.Auction(town, "direct"));
        var (bare, actors, fewActors) = (samples[0], samples[1], samples[2]);
        var (direct, fewDirect, earlier) = (samples[3], samples[4], samples[5]);

        var table = new RatioTable(bench.Output);
        table.Add("Direct, whole process", "s", direct.WallSeconds, RatioTable.Earlier, earlier.WallSeconds);
        table.Add("Direct, the auction", "s", direct.Seconds, Tenth, fewDirect.Seconds);
        table.Add("Direct, peak memory", "GB", direct.PeakGigabytes, Tenth, fewDirect.PeakGigabytes);
        table.Add("Actors, whole process", "s", actors.WallSeconds, Tenth, fewActors.WallSeconds);
        table.Add("Actors, their start and the auction", "s", actors.Seconds, "bare Akka", bare.Seconds);
        table.Add("Actors, peak memory", "GB", actors.PeakGigabytes, "bare Akka", bare.PeakGigabytes);
        table.Add("Questions a buyer", "", actors.Questions / Buyers);
    }
}
