namespace Mapr.Benchmarks;

/// <summary>The auctions of <see cref="HardShapes"/> on the direct engine, and the longest table, once each.</summary>
internal static class CliffsBenchmark
{
    public static void Run(Bench bench)
    {
        var table = new RatioTable(bench.Output);
        for (int seed = 1; seed <= 5; seed++)
        {
            string work = $"100,000 buyers of tickets at coarse prices, seed {seed}";
            table.Add(
                work, "s", Time(work, bench.Tickets(100_000, seed), "mapr"),
                "a tenth of the size", Seconds(bench.Tool, bench.Tickets(10_000, seed), "mapr"));
        }

        BesideMapr("2,000 identical buyers and capped items", bench.IdenticalBuyers(2000), "priority");
        BesideMapr("50,000 buyers and reserves for 500 groups", bench.Reserves(50_000, 500), "lottery");

        string[] town = ["run", bench.Generate("--preset town"), "--engine", "direct", "--seed", "1"];
        var forms = Bench.TakeTurns(
            3, () => bench.Tool.Run([.. town, "--all"]), () => bench.Tool.Run([.. town, "--format", "csv"]));
        table.Add(
            "`run --all` for a million buyers, whole process", "s", forms[0].WallSeconds, "CSV", forms[1].WallSeconds);

        void BesideMapr(string shape, string market, string mechanism)
        {
            string work = $"{shape}, `{mechanism}`";
            table.Add(work, "s", Time(work, market, mechanism), "`mapr`", Seconds(bench.Tool, market, "mapr"));
        }

        double? Time(string work, string market, string mechanism)
        {
            double? seconds = Seconds(bench.Tool, market, mechanism);
            if (bench.Earlier is not null)
            {
                table.Add(work, "s", seconds, RatioTable.Earlier, Seconds(bench.Earlier, market, mechanism));
            }

            return seconds;
        }
    }

    private static double? Seconds(Tool tool, string market, string mechanism) =>
        new Sample([tool.Auction(market, "direct", "--mechanism", mechanism)]).Seconds;
}
