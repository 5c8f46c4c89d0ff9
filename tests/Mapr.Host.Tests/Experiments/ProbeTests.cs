using System.Text.RegularExpressions;
using static Mapr.Host.Tests.Experiments.Bench;

namespace Mapr.Host.Tests.Experiments;

public sealed class ProbeTests : IDisposable
{
    private const string Common = "seed = 1, engine = direct, baselines = off\n";

    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    // Buyer 1 is tied between a and b, and so is in neither lottery. Ranking b first gains her 1/12.
    private string Smallest => bench.Shell.Market("item,cap\na,0\nb,0\n", "buyer,a,b\nb1,1,1\nb2,0,1\nb3,1,2\n");

    [Fact]
    public void An_exact_probe_of_every_buyer_is_certain_and_is_a_measure_of_the_auction_alone()
    {
        bench.Run($"{Common}market = {Path.GetFileName(Smallest)}, replications = 3, probe.buyers = all").Succeeded();
        var rows = bench.Table("out/summary.csv").ToLookup(row => row["measure"]);

        Assert.All(
            [("best_gain", 1 / 36.0), ("share_can_gain", 1 / 3.0), ("manipulable", 1.0), ("share_proved", 1.0)],
            expected =>
            {
                var row = Assert.Single(rows[expected.Item1]);
                Assert.Equal(("auction", row["mean"], row["mean"]), (row["treatment"], row["low"], row["high"]));
                Assert.Equal(expected.Item2, Number(row["mean"]), 9);
            });
    }

    [Fact]
    public void A_probe_of_some_buyers_is_not_called_certain_even_where_nothing_is_drawn()
    {
        string market = Path.GetFileName(Smallest);
        bench.Run($"{Common}market = {market}, caps = off, replications = 3, probe {{ }}").Succeeded();
        var rows = bench.Table("out/summary.csv").ToLookup(row => row["measure"]);

        Assert.Empty(rows["manipulable"]);
        Assert.Equal("0", rows["share_can_gain"].Single()["mean"]);
        Assert.True(Number(rows["share_can_gain"].Single()["high"]) > 0);
    }

    [Fact]
    public void A_sampled_probe_resumes_to_the_same_files_whatever_runs_side_by_side()
    {
        string scenario = Common + """
            generate { buyers = 30, items = 5, units = 3, choices = 3, scale = 500 }
            band-scale = 0.25, replications = 4, probe { buyers = 2, budget = 300 }
            strategies = [{ share = 20%, kind = persist }]
            sweep { mechanism = [mapr, priority] }
            """;
        bench.Run(scenario, "whole").Succeeded();
        bench.Shell.Write(
            "out/journal.jsonl", string.Concat(File.ReadLines(bench.Shell.PathOf("whole/journal.jsonl")).Take(3)
                .Select(line => line + "\n")));

        Assert.Contains("Resuming: 2 of 8", bench.Run(scenario, "out", "--parallel", "1").Error);
        Assert.Equal(bench.Files("whole")["runs.csv"], bench.Files("out")["runs.csv"]);
        Assert.Equal(
            [true, false],
            bench.Table("out/summary.csv").Where(row => row["measure"] == "best_gain")
                .Select(row => row["mean"] != "0"));
    }

    [Fact]
    public void A_series_probes_one_of_its_launches()
    {
        string market = Path.GetFileName(Smallest);
        bench.Run($"{Common}market = {market}, replications = 2, launches.count = 1, probe.buyers = all").Succeeded();

        Assert.Equal(
            1 / 36.0, Number(bench.Table("out/summary.csv").Single(row => row["measure"] == "best_gain")["mean"]), 9);
    }

    [Fact]
    public void The_census_names_its_smallest_manipulable_market_with_a_command_that_shows_the_lie()
    {
        string census = Path.Join(Shell.Repository, "hocon", "scenarios", "census.conf");
        string folder = bench.Shell.PathOf("census");
        string text = Shell.Run(
            "experiment", census, "--replications", "12", "--set", "sweep.population=[4,2,3]", "--output", folder)
            .Succeeded();
        string[] command = Regex.Match(text, "mapr (manipulate .*)").Groups[1].Value.Trim().Split(' ');
        command[1] = Path.Join(folder, command[1]);
        var buyers = Shell.Json(command)["buyers"].AsArray();

        Assert.All(
            [text, File.ReadAllText(Path.Join(folder, "report.html"))],
            report => Assert.Contains("a lie was found to pay has 3 buyers and 2 items", report));
        Assert.Equal((3, true), (buyers.Count, (double)buyers[0]["gain"]["profit"] > 0));
    }

    [Fact]
    public void An_informed_buyer_s_zero_is_called_untried_where_no_lotteries_are_called()
    {
        string text = bench.Run(Common + """
            generate { buyers = 8, items = 2, scale = 100 }
            strategies = [{ share = 50%, kind = informed }]
            sweep { mechanism = [mapr, priority] }
            replications = 3
            """).Succeeded();

        Assert.Matches("An informed buyer tries no lie with [^.,]*priority[^.,]*, because", text);
    }

    [Theory]
    [InlineData("buyers = 0", "probe.buyers", "from 1")]
    [InlineData("buyers = b1", "probe.buyers", "or `all`")]
    [InlineData("buyers = 100%", "probe.buyers", "or `all`")]
    [InlineData("budget = 0", "probe.budget", "from 1")]
    [InlineData("buyer = 1", "probe.buyer", "Did you mean 'buyers'?")]
    public void A_bad_probe_is_refused(string keys, string key, string message) =>
        bench.Run($"{Common}generate.buyers = 3, probe {{ {keys} }}").Failed(2, key, message);
}
