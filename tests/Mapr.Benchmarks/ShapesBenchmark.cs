namespace Mapr.Benchmarks;

/// <summary>Markets that are hard in other ways than size, each through the whole command on actors, once.</summary>
internal static class ShapesBenchmark
{
    public static void Run(Bench bench)
    {
        var table = new RatioTable(bench.Output);
        var random = new Random(1);
        Time("2,000 buyers rate 1,000 free items 0, 1 or 2", bench.Grid(2000, 1000, "0,0,1", (_, _) => random.Next(3)));
        Time("2,000 identical buyers and items", bench.Grid(2000, 2000, "0,,1", (_, _) => 9));
        Time("The same with 1,000 items at a cap", bench.Grid(2000, 1000, "0,5,1", (_, _) => 9));
        Time("2,000 identical buyers, 2,000 different items", bench.Grid(2000, 2000, "0,,1", (_, item) => item + 1));
        Time(
            "100,000 buyers tied between 2 items, 25,000 units each",
            bench.Grid(100_000, 2, "0,,25000", (buyer, _) => buyer * 7919 % 100_003));
        Time("50,000 buyers and items, 5 choices each", bench.Generate("--buyers 50000 --items 50000 --choices 5"));

        string town = bench.Generate("--preset town --buyers 20000 --items 200");
        var ticks = Bench.TakeTurns(
            1, () => bench.Tool.Auction(town, "direct", "--tick", "0.001"), () => bench.Tool.Auction(town, "direct"));
        table.Add("Questions with every amount times 1,000", "", ticks[0].Questions, "unscaled", ticks[1].Questions);

        void Time(string work, string market)
        {
            var samples = Bench.TakeTurns(
                1, () => bench.Tool.Auction(market, "actors"), () => bench.Earlier?.Auction(market, "actors"));
            table.Add(work, "s", samples[0].WallSeconds, RatioTable.Earlier, samples[1].WallSeconds);
        }
    }
}
