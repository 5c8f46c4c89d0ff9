using Mapr.Core.Mechanisms;

namespace Mapr.Benchmarks;

/// <summary>
/// One item with 100,000 units, on the direct engine. Three quarters of the buyers would pay its cap, so its price
/// rises all the way and then it is rationed. The same buyers then share as many units in items of 10, and then a
/// single item of 10, which serves few of them.
/// </summary>
internal static class UnitsBenchmark
{
    private const int Buyers = 200_000;
    private const double MicrosecondsEach = 1e6 / Buyers;

    public static void Run(Bench bench)
    {
        string[] markets = [Market(1, 100_000), Market(10_000, 10), Market(1, 10)];
        var table = new RatioTable(bench.Output);
        foreach (string mechanism in Mechanism.All.Select(mechanism => mechanism.Name))
        {
            var samples = Bench.TakeTurns(3, [.. markets.Select<string, Func<ChildProcess>>(market =>
                () => bench.Tool.Auction(market, "direct", "--mechanism", mechanism))]);
            double?[] times = [.. samples.Select(sample => sample.Seconds * MicrosecondsEach)];
            string work = $"`{mechanism}`, 100,000 units, the auction for each buyer";
            table.Add(work, "µs", times[0], "10,000 items of 10", times[1]);
            table.Add(work, "µs", times[0], "one item of 10", times[2]);
        }

        string Market(int items, int units) => bench.Write(
            Enumerable.Range(0, items).Select(item => $"i{item},0,25000,{units}"),
            Enumerable.Range(0, Buyers)
                .Select(buyer => $"b{buyer},i{buyer % items},{buyer * 7919 % 100_003}")
                .Prepend("buyer,item,value"));
    }
}
