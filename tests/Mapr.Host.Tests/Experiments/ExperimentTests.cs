using System.Text.Json.Nodes;
using static Mapr.Host.Tests.Experiments.Bench;

namespace Mapr.Host.Tests.Experiments;

public sealed class ExperimentTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void Every_cell_is_replicated_with_the_same_distinct_seeds_under_four_treatments()
    {
        bench.Run(Inflaters).Succeeded();
        var runs = bench.Table("out/runs.csv");

        Assert.Equal(2 * 2 * 4 * 4, runs.Count);
        Assert.Equal(["auction", "sincere", "free-market", "lottery"], runs.Take(4).Select(row => row["treatment"]));
        Assert.Equal(
            ["0.1 0.5", "0.1 1", "0.5 0.5", "0.5 1"],
            runs.Select(row => $"{row["share"]} {row["band-scale"]}").Distinct());
        Assert.Equal(4, runs.DistinctBy(row => row["seed"]).Count());
        Assert.Equal(4, runs.DistinctBy(row => (row["replication"], row["seed"])).Count());
    }

    [Fact]
    public void Any_run_and_its_twin_can_be_repeated_alone()
    {
        bench.Run(Inflaters).Succeeded();
        foreach (var row in bench.Table("out/runs.csv").Where(row => row["treatment"] is "auction" or "sincere"))
        {
            var alone = Shell.Json(
                "run", bench.Scenario, "--seed", row["seed"], "--engine", "direct",
                "--set", $"share={(row["treatment"] == "auction" ? row["share"] : "0")}",
                "--set", $"band-scale={row["band-scale"]}");
            string[] measures = ["welfare", "revenue", "rounds", "questions"];
            Assert.All(measures, measure => Assert.Equal(row[measure], alone["summary"][measure].ToString()));
            Assert.Equal(Number(row["lotteries"]), alone["lotteries"].AsArray().Count);
        }
    }

    [Fact]
    public void A_best_responder_tells_the_papers_lie_in_every_run()
    {
        string[] Welfare(string kind, string folder)
        {
            string scenario = $$"""strategies = [{ buyers = ["1"], kind = {{kind}} }], replications = 12, seed = 1""";
            bench.Run(scenario, folder, "--set", $"market={Shell.Paper}").Succeeded();
            return [.. bench.Table($"{folder}/runs.csv").Select(row => row["welfare"])];
        }

        string[] responding = Welfare("best-response", "best");

        Assert.Equal(Welfare("as-if, values { c = 7 }", "lie"), responding);
        Assert.NotEqual(Welfare("sincere", "truth"), responding);
    }

    [Fact]
    public void Results_depend_on_neither_the_engine_nor_parallelism_nor_memory()
    {
        bench.Run(Inflaters, "one", "--parallel", "4").Succeeded();
        bench.Run(Inflaters, "other", "--engine", "direct", "--memory", "1", "--parallel", "1").Succeeded();

        Assert.All(
            ["runs.csv", "summary.csv", "journal.jsonl", "report.html"],
            file => Assert.Equal(bench.Files("one")[file], bench.Files("other")[file]));
    }

    [Fact]
    public void Leaving_out_the_baselines_changes_no_other_row()
    {
        bench.Run(Inflaters, "with").Succeeded();
        bench.Run(Inflaters + "baselines = off", "without").Succeeded();

        Assert.Equal(
            bench.Table("with/runs.csv").Where(row => row["treatment"] is "auction" or "sincere"),
            bench.Table("without/runs.csv"));
    }

    [Fact]
    public void A_change_has_the_interval_of_the_differences_within_runs()
    {
        bench.Run(Inflaters).Succeeded();
        double[] gains = [.. bench.Table("out/runs.csv").Where(row => row["cell"] == "3").Chunk(4).Select(run =>
            Number(run[0]["profit_strategy_inflate"]) - Number(run[1]["profit_strategy_inflate"]))];
        var row = bench.Table("out/summary.csv").Single(row =>
            (row["cell"], row["measure"], row["versus"]) == ("3", "profit_strategy_inflate", "sincere"));

        // From tables, t is 3.182446 for three degrees of freedom.
        double mean = gains.Average();
        double margin = 3.182446 * Math.Sqrt(gains.Sum(gain => Math.Pow(gain - mean, 2)) / 3 / 4);
        Assert.True(margin > 0);
        Assert.Equal("4", row["n"]);
        Assert.Equal(mean - margin, Number(row["low"]), tolerance: 1e-4);
        Assert.Equal(mean + margin, Number(row["high"]), tolerance: 1e-4);
    }

    [Fact]
    public void The_papers_manipulator_gains_a_third()
    {
        string said = Shell.Run(
            "experiment", Shell.Paper, "--strategy", "1=as-if:c=7", "--replications", "600", "--seed", "1",
            "--engine", "direct", "--output", bench.Shell.PathOf("out")).Succeeded();
        var gain = bench.Table("out/summary.csv")
            .Single(row => (row["measure"], row["versus"]) == ("profit_strategy_as-if", "sincere"));

        Assert.InRange(1.0 / 3, Number(gain["low"]), Number(gain["high"]));
        Assert.InRange(Number(gain["high"]) - Number(gain["low"]), 0.07, 0.08);
        Assert.Contains("Mean profit of those who play as-if rises by 0.3", said);
    }

    [Theory]
    [InlineData("population = [4, 9]")]
    [InlineData("generate.buyers = [4, 9]")]
    [InlineData("\"generate.buyers\" = [4, 9]")]
    [InlineData("generate { buyers = [4, 9] }")]
    public void A_swept_key_may_be_short_dotted_quoted_or_nested(string sweep)
    {
        bench.Run($"generate {{ items = 1, bands = none }}\nsweep {{ {sweep} }}\nreplications = 1\nseed = 1")
            .Succeeded();

        Assert.Equal(
            [1.0 / 4, 1.0 / 9],
            bench.Table("out/runs.csv").Select(row => Number(row["share_served"])).Distinct());
    }

    [Fact]
    public void A_flag_overrides_the_sweep_of_its_key()
    {
        bench.Run(Inflaters, "out", "--set", "strategies.0.share=1").Succeeded();
        var runs = bench.Table("out/runs.csv");

        Assert.Equal(2 * 4 * 4, runs.Count);
        Assert.DoesNotContain("profit_strategy_sincere", runs[0].Keys);
    }

    [Fact]
    public void The_resolved_scenario_repeats_the_experiment_with_its_flags_paths_and_drawn_seed()
    {
        bench.Shell.Market("item,cap\né,3\n", "buyer,é\nx,5\ny,9\n");
        bench.Shell.Write("second/items.csv", "item,cap\né,4\n");
        bench.Shell.Write("second/values.csv", "buyer,é\nx,6\ny,8\n");
        const string Scenario = "title = \"Café \\\"A\\\"\"\nsweep { market = [market, second] }";
        bench.Run(Scenario, "a/out", "--replications", "5").Succeeded();
        string resolved = bench.Shell.PathOf("a/out/scenario.json");
        Shell.Run("experiment", resolved, "--output", bench.Shell.PathOf("a/again")).Succeeded();

        Assert.Equal("1.2.0", JsonNode.Parse(File.ReadAllText(resolved))["mapr-version"].ToString());
        Assert.Equal(["3", "4"], bench.Table("a/out/runs.csv")
            .Where(row => row["treatment"] == "auction").Select(row => row["revenue"]).Distinct());
        Assert.All(
            ["journal.jsonl", "scenario.json"],
            file => Assert.Equal(bench.Files("a/out")[file], bench.Files("a/again")[file]));
    }

    [Theory]
    [InlineData("manipulators")]
    [InlineData("cost-of-caps")]
    [InlineData("shills")]
    [InlineData("mechanisms")]
    [InlineData("chances")]
    [InlineData("waiting")]
    [InlineData("spreading")]
    public void The_shipped_scenarios_run(string name)
    {
        string scenario = Path.Join(Shell.Repository, "hocon", "scenarios", name + ".conf");
        Shell.Run("experiment", scenario, "--replications", "2", "--output", bench.Shell.PathOf("out")).Succeeded();

        Assert.All(bench.Table("out/runs.csv"), row => Assert.Equal(
            Number(row["welfare"]), Number(row["revenue"]) + Number(row["buyer_surplus"]), tolerance: 1e-7));
    }
}
