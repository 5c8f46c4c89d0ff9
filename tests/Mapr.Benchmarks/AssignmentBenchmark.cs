using System.Diagnostics;
using Google.OrTools.Graph;
using Mapr.Core.Auction;
using Mapr.Core.Generation;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Benchmarks;

/// <summary>
/// Square markets without caps beside OR-Tools, which finds the allocation but no prices. Both are warmed up.
/// </summary>
internal static class AssignmentBenchmark
{
    private const int WarmUps = 3;
    private const int Repeats = 5;

    public static void Run(TextWriter output)
    {
        var table = new Comparison(output);
        foreach (var (preset, target) in new[] { ("uniform", 0.5), ("correlated", 2) })
        {
            foreach (int size in new[] { 1000, 2000 })
            {
                var market = new MarketGenerator(
                    MarketRecipe.Presets[preset] with
                    {
                        Buyers = size,
                        Items = size,
                    },
                    1
                ).MakeMarket();
                var runs = Enumerable.Range(0, WarmUps + Repeats).Select(_ => Race(market)).ToArray()[WarmUps..];
                table.Ratio(
                    $"{preset} {size:N0} x {size:N0}, direct",
                    "s",
                    Comparison.Median(runs, run => run.Mapr),
                    Comparison.Median(runs, run => run.OrTools),
                    "OR-Tools",
                    target);
            }
        }
    }

    private static (double Mapr, double OrTools) Race(Market market)
    {
        var clock = Stopwatch.StartNew();
        var outcome = DirectEngine.Run(new StrategyProfile(market), new AuctionSettings());
        double mapr = clock.Elapsed.TotalSeconds;

        clock.Restart();
        using var assignment = new LinearSumAssignment();
        for (int buyer = 0; buyer < market.Buyers.Count; buyer++)
        {
            var values = market.ValuesOf(buyer).Cells;
            for (int item = 0; item < values.Length; item++)
            {
                assignment.AddArcWithCost(buyer, item, -values[item]);
            }
        }

        assignment.Solve();
        return outcome.Welfare == -assignment.OptimalCost()
            ? (mapr, clock.Elapsed.TotalSeconds)
            : throw new InvalidOperationException("Mapr and OR-Tools disagree on the welfare.");
    }
}
