using Mapr.Core.Mechanisms;

namespace Mapr.Benchmarks;

/// <summary>
/// Looks for cliffs. Each shape runs at one size and with ten times the input, under each mechanism. The whole process
/// is measured, less what an empty market takes, so that reading, checking and writing count too.
/// </summary>
internal static class GrowthBenchmark
{
    private const double SteepestFairGrowth = 25;

    // A smaller cost is mostly noise, and is rounded up to this.
    private const double LeastSeconds = 0.1;
    private const double LeastGigabytes = 0.02;

    public static void Run(Bench bench)
    {
        var random = new Random(1);
        static int Side(int times) => (int)(500 * Math.Sqrt(times));
        (string Name, Func<int, string> Make)[] shapes =
        [
            ("Town", times => bench.Generate($"--preset town --buyers {30_000 * times} --items {30 * times}")),
            ("Few choices among as many items as buyers",
                times => bench.Generate($"--buyers {10_000 * times} --items {10_000 * times} --choices 5")),
            ("Tickets at coarse prices", times => bench.Tickets(10_000 * times)),
            ("The same with 100 items",
                times => bench.Generate($"--buyers {3000 * times} --items 100 --units {15 * times} --scale 20")),
            ("One item with many units",
                times => bench.Grid(30_000 * times, 1, $"0,50,{10_000 * times}", (buyer, _) => buyer % 101)),
            ("A tie between two items",
                times => bench.Grid(20_000 * times, 2, $"0,,{5000 * times}", (buyer, _) => buyer * 7 % 100_003)),
            ("Reserves for 50 groups", times => bench.Reserves(10_000 * times, 50)),
            ("A reserve for every 100 buyers", times => bench.Reserves(5000 * times, 50 * times)),
            ("Uniform square", times => Square("uniform", Side(times))),
            ("Correlated square", times => Square("correlated", Side(times))),
            ("Ratings of 0, 1 or 2",
                times => bench.Grid(Side(times), Side(times) / 2, "0,0,1", (_, _) => random.Next(3))),
            ("Identical buyers and items", times => bench.Grid(Side(times), Side(times), "0,,1", (_, _) => 9)),
            ("Identical buyers and capped items", times => bench.IdenticalBuyers(Side(times))),
        ];

        string empty = bench.Grid(1, 1, "0,0,1", (_, _) => 1);
        var start = Bench.TakeTurns(3, () => bench.Tool.Auction(empty, "direct"))[0];
        List<string> steep = [];
        bench.Output.WriteLine("| Shape | Mechanism | Larger market | Growth in time | Growth in memory |");
        bench.Output.WriteLine("|---|---|--:|--:|--:|");
        foreach (var (name, make) in shapes)
        {
            string[] markets = [make(1), make(10)];
            foreach (var mechanism in Mechanism.All)
            {
                var runs = Array.ConvertAll(
                    markets, market => bench.Tool.Auction(market, "direct", "--mechanism", mechanism.Name));
                double Growth(Func<ChildProcess, double> cost, double? atStart, double least) =>
                    (cost(runs[1]) - atStart.Value) / Math.Max(least, cost(runs[0]) - atStart.Value);
                double time = Growth(run => run.WallSeconds, start.WallSeconds, LeastSeconds);
                double memory = Growth(run => run.PeakGigabytes, start.PeakGigabytes, LeastGigabytes);
                bench.Output.WriteLine(
                    $"| {name} | `{mechanism}` | {runs[1].WallSeconds:0.0} s | {time:0.0} | {memory:0.0} |");
                steep.AddRange(Math.Max(time, memory) > SteepestFairGrowth ? [$"{name} under {mechanism}"] : []);
            }
        }

        bench.Output.WriteLine(
            $"\nGrew more than {SteepestFairGrowth} times: {string.Join("; ", steep.DefaultIfEmpty("none"))}.");

        string Square(string preset, int side) => bench.Generate($"--preset {preset} --buyers {side} --items {side}");
    }
}
