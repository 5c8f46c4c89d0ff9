using System.Diagnostics;
using System.Text.RegularExpressions;
using Mapr.Actors;
using Mapr.Actors.Cluster;
using Mapr.Core.Auction;
using Mapr.Core.Generation;
using Mapr.Core.Strategies;

namespace Mapr.Benchmarks;

/// <summary>The same auctions on local actors and on two worker processes on loopback.</summary>
internal static class ClusterBenchmark
{
    private const int Workers = 2;
    private const int Items = 100;
    private const double Megabyte = 1e6;

    public static void Run(TextWriter output)
    {
        output.WriteLine(
            "| Buyers | Items | Questions | Local, s | Cluster, s | MB sent | Round trips | Peak MB per node |");
        output.WriteLine("|--:|--:|--:|--:|--:|--:|--:|--:|");
        for (int buyers = 1_000; buyers <= 100_000; buyers *= 10)
        {
            var recipe = new MarketRecipe { Buyers = buyers, Items = Items, Units = buyers / Items / 2, Choices = 10 };
            output.WriteLine(RowAsync(new StrategyProfile(new MarketGenerator(recipe, 1).MakeMarket())).Result);
        }
    }

    // New workers for each row, so that their peak memory is this market's.
    private static async Task<string> RowAsync(StrategyProfile profile)
    {
        List<Process> nodes = [];
        try
        {
            nodes.Add(StartNode());
            string contact = Await(nodes[0], @"Listening on (\S+)\.");
            nodes.AddRange(Enumerable.Range(1, Workers - 1).Select(_ => StartNode("--join", contact)));
            nodes.ForEach(node => Await(node, $"cluster of {Workers}"));
            var settings = new ClusterSettings
            {
                Listen = new Endpoint("127.0.0.1", 0),
                Contacts = [Endpoint.TryParse(contact).Value],
            };

            var (local, localSeconds) = await TimeAsync(new ActorEngine(), profile);
            var (spread, seconds) = await TimeAsync(ClusterClient.StartEngine(settings), profile);
            if (!local.Allocation.SequenceEqual(spread.Allocation) || !local.Prices.SequenceEqual(spread.Prices))
            {
                throw new InvalidOperationException("The cluster gave another outcome.");
            }

            nodes.ForEach(node => node.Refresh());
            return $"| {profile.Market.Buyers.Count:N0} | {profile.Market.Items.Count:N0} | {spread.Questions:N0} "
                + $"| {localSeconds:0.00} | {seconds:0.00} | {settings.Traffic.Bytes / Megabyte:0.00} "
                + $"| {settings.Traffic.RoundTrips:N0} | {nodes.Max(node => node.PeakWorkingSet64) / Megabyte:N0} |";
        }
        finally
        {
            nodes.ForEach(node => node.Kill());
            nodes.ForEach(node => node.Dispose());
        }
    }

    private static async Task<(Outcome, double Seconds)> TimeAsync(ActorEngine engine, StrategyProfile profile)
    {
        await using (engine)
        {
            var clock = Stopwatch.StartNew();
            return (await engine.RunAsync(profile, new AuctionSettings { Seed = 1 }), clock.Elapsed.TotalSeconds);
        }
    }

    private static Process StartNode(params string[] flags) => Process.Start(new ProcessStartInfo(
        "dotnet", [Path.Join(AppContext.BaseDirectory, "mapr.dll"), "node", "--listen", "127.0.0.1:0", .. flags])
    {
        RedirectStandardError = true,
    });

    private static string Await(Process node, string pattern)
    {
        while (node.StandardError.ReadLine() is { } line)
        {
            if (Regex.Match(line, pattern) is { Success: true } match)
            {
                return match.Groups[1].Value;
            }
        }

        throw new InvalidOperationException($"A node ended before it said '{pattern}'.");
    }
}
