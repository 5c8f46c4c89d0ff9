using Mapr.Core.Mechanisms;

namespace Mapr.Benchmarks;

/// <summary>
/// One item with 100,000 units beside one with 10, for the same buyers on the direct engine. Three quarters of them
/// would pay its cap, so its price rises all the way and then it is rationed.
/// </summary>
internal static class UnitsBenchmark
{
    private const int Buyers = 200_000;
    private const double MicrosecondsEach = 1e6 / Buyers;

    public static void Run(Bench bench)
    {
        string many = Market(100_000), few = Market(10);
        var table = new RatioTable(bench.Output);
        foreach (string mechanism in Mechanism.All.Select(mechanism => mechanism.Name))
        {
            var samples = Bench.TakeTurns(
                3,
                () => bench.Tool.Auction(many, "direct", "--mechanism", mechanism),
                () => bench.Tool.Auction(few, "direct", "--mechanism", mechanism));
            table.Add(
                $"`{mechanism}`, 100,000 units, the auction for each buyer",
                "µs",
                samples[0].Seconds * MicrosecondsEach,
                "10 units",
                samples[1].Seconds * MicrosecondsEach);
        }

        string Market(int units) => bench.Grid(Buyers, 1, $"0,25000,{units}", (buyer, _) => buyer * 7919 % 100_003);
    }
}
