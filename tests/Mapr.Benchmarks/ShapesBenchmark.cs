using System.Globalization;

namespace Mapr.Benchmarks;

/// <summary>Markets that are hard in other ways than size, each through the whole command on actors.</summary>
internal static class ShapesBenchmark
{
    public static void Run(TextWriter output)
    {
        using var scratch = new Scratch();
        var table = new Comparison(output);
        string town = scratch.Generate("--preset town --buyers 20000 --items 200");
        table.Ratio(
            "Questions with every amount times 1,000",
            "",
            ChildProcess.Auction(town, "direct", "--tick", "0.001").Questions,
            ChildProcess.Auction(town, "direct").Questions,
            "unscaled",
            1);

        Time("2,000 identical buyers and items", scratch.Write(Items(2000, "0,,1"), Wide(2000, 2000, (_, _) => 9)));
        Time("The same with 1,000 items at a cap", scratch.Write(Items(1000, "0,5,1"), Wide(2000, 1000, (_, _) => 9)));
        Time(
            "2,000 identical buyers, 2,000 different items",
            scratch.Write(Items(2000, "0,,1"), Wide(2000, 2000, (_, item) => item + 1)));
        Time(
            "100,000 buyers, 50,000 units at a fixed price",
            scratch.Write(Items(1, "5,5,50000"), Wide(100_000, 1, (_, _) => 9)));
        Time(
            "100,000 buyers tied between 2 items, 25,000 units each",
            scratch.Write(Items(2, "0,,25000"), Wide(100_000, 2, (buyer, _) => buyer * 7919 % 100_003)));
        Time(
            "100,000 buyers, 20 items, 2,500 units each, values below 20",
            scratch.Generate("--buyers 100000 --items 20 --units 2500 --scale 20"));
        Time("50,000 buyers and items, 5 choices each", scratch.Generate("--buyers 50000 --items 50000 --choices 5"));

        string paper = scratch.Write(
            ["a,5,6,1", "b,4,6,1", "c,1,4,1", "d,5,7,1"],
            ["buyer,a,b,c,d", "1,4,3,5,7", "2,7,6,8,3", "3,5,5,8,7", "4,9,4,3,2", "5,6,2,4,10"]);
        var starts = Enumerable.Range(0, 5).Select(_ => ChildProcess.Run("mapr", "run", paper, "--seed", "1"));
        table.Alone("The paper's example, whole process", "s", Comparison.Median(starts, run => run.WallSeconds), 1);

        void Time(string work, string market) =>
            table.Alone(work, "s", ChildProcess.Auction(market, "actors").WallSeconds, 60);
    }

    private static IEnumerable<string> Items(int count, string band) =>
        Enumerable.Range(0, count).Select(item => $"i{item},{band}");

    private static IEnumerable<string> Wide(int buyers, int items, Func<int, int, int> value)
    {
        string Row(string name, Func<int, string> cell) =>
            string.Join(',', Enumerable.Range(0, items).Select(cell).Prepend(name));
        return Enumerable.Range(0, buyers)
            .Select(buyer => Row($"b{buyer}", item => value(buyer, item).ToString(CultureInfo.InvariantCulture)))
            .Prepend(Row("buyer", item => $"i{item}"));
    }
}
