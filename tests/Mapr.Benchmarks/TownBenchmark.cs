using System.Globalization;
using static Mapr.Benchmarks.Comparison;

namespace Mapr.Benchmarks;

/// <summary>
/// A million buyers through the real command, each run in a fresh process and taking turns with its yardstick.
/// </summary>
internal static class TownBenchmark
{
    private const int Buyers = 1_000_000;
    private const int Repeats = 3;

    public static void Run(TextWriter output)
    {
        using var scratch = new Scratch();
        string large = scratch.Generate("--preset town"),
            small = scratch.Generate($"--preset town --buyers {Buyers / 10}");
        var runs = Enumerable.Range(0, Repeats).Select(_ => (
            Bare: ChildProcess.Run("Mapr.Benchmarks", BareAkka.Argument, $"{Buyers}"),
            Actors: ChildProcess.Auction(large, "actors"),
            FewActors: ChildProcess.Auction(small, "actors"),
            Direct: ChildProcess.Auction(large, "direct"),
            FewDirect: ChildProcess.Auction(small, "direct"))).ToArray();

        double actors = Median(runs, run => run.Actors.AuctionSeconds),
            direct = Median(runs, run => run.Direct.AuctionSeconds);
        double actorMemory = Median(runs, run => run.Actors.PeakGigabytes),
            directMemory = Median(runs, run => run.Direct.PeakGigabytes);
        double bare = Median(runs, run => double.Parse(run.Bare.Output, CultureInfo.InvariantCulture));
        const string Tenth = "100,000 buyers";
        var table = new Comparison(output);
        table.Ratio("Town on actors: start-up and auction", "s", actors, bare, "bare Akka", 1.5);
        table.Alone("Town on actors: peak memory", "GB", actorMemory, 3.5);
        table.Alone("Town: questions a buyer", "", runs[0].Actors.Questions / Buyers, 6);
        table.Ratio("Town, direct: auction", "s", direct, 1.8, "a native prototype, not run here", 2);
        table.Ratio(
            "Growth in time, actors",
            "s",
            actors,
            Median(runs, run => run.FewActors.AuctionSeconds),
            Tenth,
            12);
        table.Ratio(
            "Growth in memory, actors",
            "GB",
            actorMemory,
            Median(runs, run => run.FewActors.PeakGigabytes),
            Tenth,
            12);
        table.Ratio(
            "Growth in time, direct",
            "s",
            direct,
            Median(runs, run => run.FewDirect.AuctionSeconds),
            Tenth,
            12);
        table.Ratio(
            "Growth in memory, direct",
            "GB",
            directMemory,
            Median(runs, run => run.FewDirect.PeakGigabytes),
            Tenth,
            12);
        table.Alone(
            "Town on actors: whole process, CSV to JSON",
            "s",
            Median(runs, run => run.Actors.WallSeconds),
            null);
        table.Alone("Town, direct: whole process, CSV to JSON", "s", Median(runs, run => run.Direct.WallSeconds), null);
    }
}
