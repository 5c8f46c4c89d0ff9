using System.Text.Json.Nodes;

namespace Mapr.Benchmarks;

/// <summary>Searches for lies at their default budgets, with what they find, beside an earlier release.</summary>
internal static class LiesBenchmark
{
    private const string Town = "--items 10 --units 4 --choices 5 --scale 2000";

    public static void Run(Bench bench)
    {
        var table = new RatioTable(bench.Output);
        string sixty = bench.Generate($"--buyers 60 {Town}"), ninety = bench.Generate($"--buyers 90 {Town}");
        Search("`manipulate --all`, 60 buyers", sixty, "--all");
        Search("`manipulate`, one buyer of 90 in random order", ninety, "--buyer", "b50", "--lottery-order", "random");

        string scenario = Path.Join(bench.NewFolder(), "probes.conf");
        File.WriteAllText(scenario, """
            generate { buyers = 90, items = 10, units = 4, choices = 5, values = income, scale = 2000 }
            lottery-order = random, baselines = off, engine = direct, replications = 300, seed = 1
            probe { buyers = 1, budget = 4000 }
            """);
        var probes = bench.Tool.Run("experiment", scenario, "--output", bench.NewFolder());
        table.Add("300 probes of 90 buyers in random order", "s", probes.WallSeconds);

        void Search(string work, params string[] arguments)
        {
            var (now, before) = (Time(bench.Tool), bench.Earlier is { } earlier ? Time(earlier) : default);
            table.Add(work, "s", now.Seconds, RatioTable.Earlier, before.Seconds);
            table.Add("The sum of the gains that it finds", "", now.Gain, RatioTable.Earlier, before.Gain);

            (double? Seconds, double? Gain) Time(Tool tool)
            {
                string file = Path.Join(bench.NewFolder(), "found.json");
                double seconds = tool.Run(["manipulate", .. arguments, "--seed", "1", "--output", file]).WallSeconds;
                var result = JsonNode.Parse(File.ReadAllText(file));
                IEnumerable<JsonNode> searches = result["buyers"] is JsonArray rows ? rows : new[] { result };
                return (seconds, searches.Sum(search => (double)search["gain"]["profit"]));
            }
        }
    }
}
