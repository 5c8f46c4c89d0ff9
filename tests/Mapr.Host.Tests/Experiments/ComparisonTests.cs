using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using static Mapr.Host.Tests.Experiments.Bench;

namespace Mapr.Host.Tests.Experiments;

public sealed partial class ComparisonTests : IDisposable
{
    private const string Policies = """
        generate { buyers = 30, items = 5, units = 3, values = income, scale = 100 }
        sweep { mechanism = [mapr, priority, lottery], cap-scale = [1, 1.1] }
        replications = 4, seed = 7, engine = direct

        """;

    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("", "2>1 3>1 4>1 5>1 6>1")]
    [InlineData("reference { mechanism = lottery }", "1>5 2>6 3>5 4>6")]
    [InlineData("reference { mechanism = priority, cap-scale = 1.10 }", "1>4 2>4 3>4 5>4 6>4")]
    public void Each_cell_is_paired_with_its_reference_seed_by_seed(string reference, string pairs)
    {
        bench.Run(Policies + reference).Succeeded();
        var welfare = bench.Table("out/runs.csv").Where(row => row["treatment"] == "auction")
            .ToLookup(row => row["cell"], row => Number(row["welfare"]));
        var rows = bench.Table("out/differences.csv")
            .Where(row => (row["measure"], row["treatment"]) == ("welfare", "auction")).ToList();

        Assert.Equal(pairs, string.Join(' ', rows.Select(row => $"{row["cell"]}>{row["reference"]}")));
        foreach (var row in rows)
        {
            // From tables, t is 3.182446 for three degrees of freedom.
            double[] changes =
                [.. welfare[row["cell"]].Zip(welfare[row["reference"]], (after, before) => after - before)];
            double mean = changes.Average();
            double margin = 3.182446 * Math.Sqrt(changes.Sum(change => Math.Pow(change - mean, 2)) / 3 / 4);
            Assert.Equal(mean, Number(row["mean"]), tolerance: 1e-6);
            Assert.True(margin == 0 || Math.Abs(mean + margin - Number(row["high"])) < 1e-3);
        }
    }

    [Theory]
    [InlineData("reference { mechanisn = mapr }", "Did you mean 'mechanism'?")]
    [InlineData("reference { cap-scale = 2 }", "is not a swept value")]
    public void A_reference_must_be_in_the_sweep(string reference, string message) =>
        bench.Run(Policies + reference).Failed(2, message);

    [Fact]
    public void Every_cell_of_a_short_sweep_is_in_the_findings_in_words()
    {
        string said = bench.Run(Policies).Succeeded();
        string page = WebUtility.HtmlDecode(bench.Files("out")["report.html"]);

        Assert.Contains("for the full findings", said);
        Assert.All(
            from mechanism in (string[])["MAPR", "the priority auction", "a lottery at the floors"]
            from scale in (string[])["1", "1.1"]
            select $"<h3>(With|.*, or with) {mechanism}, caps × {scale}(,.*)?</h3>",
            heading => Assert.Matches(heading, page));
        Assert.Contains("Against MAPR, caps × 1, on the same seeds", page);
        Assert.DoesNotMatch("_group_|cap-scale", said
            + bench.Files("out")["report.html"].Split("How this was measured")[0]);
    }

    [Fact]
    public void Cells_that_share_their_twins_and_baselines_give_what_each_gives_alone()
    {
        const string Sweep = "sweep { mechanism = [priority, mapr], generate.units = [2, 3] }";
        bench.Run(Inflaters + Sweep, "all").Succeeded();
        bench.Run(Inflaters, "alone", "--set", "share=50%", "--set", "band-scale=1").Succeeded();
        var alone = bench.Table("alone/runs.csv");

        Assert.All(alone.Zip(bench.Table("all/runs.csv")[^alone.Count..]), rows => Assert.All(
            rows.First.Where(cell => cell.Key is not ("run" or "cell")),
            cell => Assert.Equal(cell.Value, rows.Second[cell.Key])));
    }

    [Fact]
    public void A_flag_wins_over_a_sweep_of_what_it_sets()
    {
        string scenario = Inflaters.Replace("share = [10%, 50%]", "strategies.0.kind = [inflate, shill]");
        var result = bench.Run(scenario, "out", "--strategy", "50%=shade");

        Assert.Contains("'strategies.0.kind' is not swept", result.Error);
        Assert.Equal(["incentive_strategy_shade"],
            bench.Table("out/runs.csv")[0].Keys.Where(key => key.Contains("incentive")));
    }

    [Fact]
    public void A_flag_may_sweep_what_another_has_set()
    {
        bench.Run(Policies, "out", "--strategy", "50%=shade", "--set", "sweep.strategies.0.kind=[inflate, shill]")
            .Succeeded();

        Assert.Equal(["inflate", "shill"], bench.Table("out/runs.csv").Select(row => row["strategies.0.kind"])
            .Distinct());
    }

    [Fact]
    public void The_printed_command_repeats_a_run_of_a_swept_market()
    {
        bench.Shell.Market("item,cap\na,3\n", "buyer,a\nx,5\ny,9\n");
        bench.Shell.Write("the other/items.csv", "item,cap\na,4\n");
        bench.Shell.Write("the other/values.csv", "buyer,a\nx,6\ny,8\n");
        bench.Run("sweep { market = [market, \"the other\"] }, seed = 1").Succeeded();
        var row = bench.Table("out/runs.csv").First(row => row["cell"] == "2");
        string command = WebUtility.HtmlDecode(
            Command().Matches(bench.Files("out")["report.html"])[^1].Groups[1].Value);

        Assert.Equal($"mapr run scenario.json --seed {row["seed"]} --set 'market=\"../the other\"'", command);
        var again = Shell.Json(
            "run", bench.Shell.PathOf("out/scenario.json"), "--seed", row["seed"],
            "--set", $"market={JsonSerializer.Serialize(bench.Shell.PathOf("out/../the other"))}");
        Assert.Equal(row["welfare"], $"{again["summary"]["welfare"]}");
    }

    [GeneratedRegex("<code>(.*?)</code>")]
    private static partial Regex Command();
}
