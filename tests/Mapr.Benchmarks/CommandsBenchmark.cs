namespace Mapr.Benchmarks;

/// <summary>Whole commands on small markets, beside an earlier release.</summary>
internal static class CommandsBenchmark
{
    public static void Run(Bench bench)
    {
        var table = new RatioTable(bench.Output);
        string paper = bench.Write(
            ["a,5,6,1", "b,4,6,1", "c,1,4,1", "d,5,7,1"],
            ["buyer,a,b,c,d", "1,4,3,5,7", "2,7,6,8,3", "3,5,5,8,7", "4,9,4,3,2", "5,6,2,4,10"]);
        string dollars = bench.Generate("--buyers 30 --items 10");
        Time("`run`, the paper's example on actors", 9, "run", paper, "--seed", "1");
        Time("`expect`, 30 x 10 in dollars", 1, "expect", dollars, "--seed", "1");
        Time("`manipulate`, one buyer of the same", 1, "manipulate", dollars, "--buyer", "b1", "--seed", "1");

        void Time(string work, int repeats, params string[] command)
        {
            var samples = Bench.TakeTurns(repeats, () => bench.Tool.Run(command), () => bench.Earlier?.Run(command));
            table.Add(work, "s", samples[0].WallSeconds, RatioTable.Earlier, samples[1].WallSeconds);
        }
    }
}
