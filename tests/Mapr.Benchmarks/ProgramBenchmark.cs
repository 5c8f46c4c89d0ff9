namespace Mapr.Benchmarks;

/// <summary>The shipped Python version of `shade` beside the built-in one. It needs python3 on the PATH.</summary>
internal static class ProgramBenchmark
{
    public static void Run(Bench bench)
    {
        string market = bench.Generate("--buyers 50000 --items 100 --units 250 --choices 10");
        string folder = bench.NewFolder(), scenario = Path.Join(folder, "half.conf");
        bench.Tool.Run("new", "python", "--output", folder);
        File.WriteAllText(scenario, $$"""
            market = "{{Path.GetRelativePath(folder, market).Replace('\\', '/')}}"
            strategies = [ { share = 50%, kind = program, command = [python3, shade.py], settings.factor = 0.8 } ]
            """);
        var table = new RatioTable(bench.Output);
        foreach (string engine in (string[])["actors", "direct"])
        {
            var samples = Bench.TakeTurns(
                3,
                () => bench.Tool.Auction(scenario, engine),
                () => bench.Tool.Auction(scenario, engine, "--strategy", "50%=shade:factor=0.8"));
            var (python, builtIn) = (samples[0], samples[1]);
            if ((python.Welfare, python.Questions) != (builtIn.Welfare, builtIn.Questions))
            {
                throw new InvalidOperationException("The Python version of shade gave another outcome.");
            }

            table.Add(
                $"Half of 50,000 buyers shade in Python, {engine}, whole process",
                "s",
                python.WallSeconds,
                "the built-in shade",
                builtIn.WallSeconds);
        }
    }
}
