using System.Diagnostics;
using Google.OrTools.Graph;
using Mapr.Core.Generation;

namespace Mapr.Benchmarks.References;

/// <summary>OR-Tools loading and solving a square market without caps. It finds the allocation but no prices.</summary>
internal static class OrTools
{
    public static (TimeSpan Time, long Welfare) Measure(string preset, int size)
    {
        var market = new MarketGenerator(MarketRecipe.Presets[preset] with { Buyers = size, Items = size }, 1)
            .MakeMarket();

        // Its native library is loaded here, off the clock.
        using var assignment = new LinearSumAssignment();
        var clock = Stopwatch.StartNew();
        for (int buyer = 0; buyer < size; buyer++)
        {
            var values = market.ValuesOf(buyer).Cells;
            for (int item = 0; item < values.Length; item++)
            {
                assignment.AddArcWithCost(buyer, item, -values[item]);
            }
        }

        assignment.Solve();
        return (clock.Elapsed, -assignment.OptimalCost());
    }
}
