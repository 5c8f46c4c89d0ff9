using Mapr.Benchmarks.References;

namespace Mapr.Benchmarks;

/// <summary>Square markets without caps on the direct engine, beside OR-Tools. Neither is warmed up.</summary>
internal static class AssignmentBenchmark
{
    public static void Run(Bench bench)
    {
        var table = new RatioTable(bench.Output);
        foreach (string preset in new[] { "uniform", "correlated" })
        {
            foreach (int size in new[] { 1000, 2000 })
            {
                string market = bench.Generate($"--preset {preset} --buyers {size} --items {size}");
                var samples = Bench.TakeTurns(
                    5, () => bench.Tool.Auction(market, "direct"), () => Reference.OfOrTools(preset, size));
                if (samples[0].Welfare != samples[1].Welfare)
                {
                    throw new InvalidOperationException("Mapr and OR-Tools disagree on the welfare.");
                }

                table.Add($"{preset} {size:N0} x {size:N0}", "s", samples[0].Seconds, "OR-Tools", samples[1].Seconds);
            }
        }
    }
}
