using Mapr.Benchmarks.References;

namespace Mapr.Benchmarks;

/// <summary>A million buyers built from counts, beside the generator's town of the same size.</summary>
internal static class PopulationBenchmark
{
    private const string Town = "the town generator";

    public static void Run(Bench bench)
    {
        var samples = Bench.TakeTurns(5, () => Reference.OfPopulation("town"), () => Reference.OfPopulation("counts"));
        var (town, counts) = (samples[0], samples[1]);

        var table = new RatioTable(bench.Output);
        table.Add("A million buyers with 10 choices, from counts", "s", counts.Seconds, Town, town.Seconds);
        table.Add("Its peak memory", "GB", counts.PeakGigabytes, Town, town.PeakGigabytes);
    }
}
