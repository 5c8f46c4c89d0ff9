using Mapr.Actors.Cluster;
using Mapr.Core.Auction;
using Mapr.Core.Generation;
using Mapr.Core.Strategies;

namespace Mapr.Benchmarks;

/// <summary>The same auctions on local actors and on two worker processes on loopback.</summary>
internal static class ClusterBenchmark
{
    private const int Items = 100;
    private const int Choices = 10;
    private const double Megabyte = 1e6;

    public static void Run(Bench bench)
    {
        bench.Output.WriteLine(
            "| Buyers | Questions | Local, s | Cluster, s | Ratio | MB sent | Round trips | Peak MB per node |");
        bench.Output.WriteLine("|--:|--:|--:|--:|--:|--:|--:|--:|");
        for (int buyers = 1_000; buyers <= 100_000; buyers *= 10)
        {
            bench.Output.WriteLine(Row(bench, buyers, units: buyers / Items / 2));
        }
    }

    private static string Row(Bench bench, int buyers, int units)
    {
        string market = bench.Generate($"--buyers {buyers} --items {Items} --units {units} --choices {Choices}");
        long peak = 0;
        var samples = Bench.TakeTurns(5, () => bench.Tool.Auction(market, "actors"), () =>
        {
            // New workers for each run, so that they are as cold as the command and their peak memory is this market's.
            using var fresh = new Workers(bench.Tool, 2);
            var run = bench.Tool.Auction(market, "actors", "--cluster", fresh.Contact);
            peak = Math.Max(peak, fresh.PeakBytes);
            return run;
        });
        var (local, spread) = (samples[0], samples[1]);
        using var workers = new Workers(bench.Tool, 2);
        var recipe = new MarketRecipe { Buyers = buyers, Items = Items, Units = units, Choices = Choices };
        var (outcome, traffic) = CountAsync(workers, recipe).GetAwaiter().GetResult();
        return (local.Welfare, local.Questions) == (spread.Welfare, spread.Questions)
            && outcome.Questions == spread.Questions
            ? $"| {buyers:N0} | {spread.Questions:N0} | {local.Seconds:0.00} | {spread.Seconds:0.00} "
                + $"| {spread.Seconds / local.Seconds:0.00} | {traffic.Bytes / Megabyte:0.00} "
                + $"| {traffic.RoundTrips:N0} | {peak / Megabyte:N0} |"
            : throw new InvalidOperationException("The cluster gave another outcome, or the tool is of other code.");
    }

    /// <summary>The tool does not report its traffic, so the auction is run again from here to count it.</summary>
    private static async Task<(Outcome, Traffic)> CountAsync(Workers workers, MarketRecipe recipe)
    {
        var settings = new ClusterSettings
        {
            Listen = new Endpoint("127.0.0.1", 0),
            Contacts = [Endpoint.TryParse(workers.Contact).Value],
        };
        await using var engine = ClusterClient.StartEngine(settings);
        var profile = new StrategyProfile(new MarketGenerator(recipe, 1).MakeMarket());
        return (await engine.RunAsync(profile, new AuctionSettings { Seed = 1 }), settings.Traffic);
    }
}
