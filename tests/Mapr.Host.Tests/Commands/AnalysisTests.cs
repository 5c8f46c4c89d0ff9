using System.Text.RegularExpressions;

namespace Mapr.Host.Tests.Commands;

public sealed class AnalysisTests : IDisposable
{
    private readonly Shell shell = new();

    [Fact]
    public void Expect_gives_fractions_and_chances()
    {
        var result = Shell.Json("expect", Shell.Paper);

        Assert.True((bool)result["exact"]);
        Assert.Equal((2.5, "5/2"), ((double)result["buyers"][2]["profit"], (string)result["buyers"][2]["profitExact"]));
        Assert.Equal("""{"b":0.5,"c":0.5}""", result["buyers"][2]["chances"].ToJsonString());
        Assert.Equal("""{"item":"a","price":5,"priceExact":"5"}""", result["items"][0].ToJsonString());
        Assert.Contains("  3 wins c (chance 1/2).", Shell.Run("expect", Shell.Paper, "--tree").Succeeded());
        Assert.Contains(
            "\n3,sincere,2.5,5/2,,,,1,1,,\n", Shell.Run("expect", Shell.Paper, "--format", "csv").Succeeded());
    }

    [Fact]
    public void Expectations_are_in_the_user_s_units() =>
        Assert.Equal(
            "1/4",
            (string)
                Shell.Json("expect", shell.Market("item,cap\na,0.25\n", "buyer,a\nx,0.75\ny,1\n"))["buyers"][0][
                    "profitExact"
                ]);

    [Fact]
    public void Past_its_budget_expect_samples_and_says_so()
    {
        var run = Shell.Run("expect", Shell.Paper, "--budget", "2", "--format", "json");
        var result = System.Text.Json.Nodes.JsonNode.Parse(run.Succeeded());

        Assert.Contains("sampled instead", run.Error);
        Assert.Equal((false, 20_000), ((bool)result["exact"], (int)result["runs"]));
        Assert.InRange(
            2.5,
            (double)result["buyers"][2]["profitInterval"][0],
            (double)result["buyers"][2]["profitInterval"][1]);
        Assert.Null(result["buyers"][2]["profitExact"]);
    }

    [Fact]
    public void Manipulate_finds_the_paper_s_lie_and_proves_it_best()
    {
        var result = Shell.Json("manipulate", Shell.Paper, "--buyer", "1");

        Assert.Equal(
            ("1", true, "0"),
            ((string)result["buyer"], (bool)result["provedOptimal"], (string)result["sincere"]["profitExact"]));
        Assert.Equal(
            """{"profit":0.3333333333333333,"profitExact":"1/3","values":{"a":4,"b":3,"c":7,"d":7}}""",
            result["best"].ToJsonString());
    }

    [Fact]
    public void All_ranks_buyers_by_gain()
    {
        string market = shell.Market(
            File.ReadAllText(Path.Join(Shell.Paper, "items.csv")),
            "buyer,a,b,c,d\n2,7,6,8,3\n3,5,5,8,7\n1,4,3,5,7\n4,9,4,3,2\n5,6,2,4,10\n");
        var ranking = Shell.Json("manipulate", market, "--all", "--budget", "1000")["buyers"].AsArray();

        Assert.Equal(["1", "2", "3", "4", "5"], ranking.Select(row => (string)row["buyer"]));
        Assert.False((bool)ranking[0]["provedOptimal"]);
    }

    [Fact]
    public void A_coalition_raises_a_price_and_learns_what_it_costs()
    {
        string market = shell.Market("item,cap\na,6\n", "buyer,a\nx,2\ny,1\n");
        var result = Shell.Json("manipulate", market, "--buyer", "x", "--buyer", "y", "--raise", "a");

        // One of them must buy at 6, and x loses less by it: 2 - 6, against the 2 - 1 she had.
        Assert.Equal((6, 5, true), ((int)result["best"]["price"], (int)result["cost"], (bool)result["provedOptimal"]));
        Assert.Equal(["x", "y"], result["best"]["valuesByBuyer"].AsObject().Select(entry => entry.Key));
    }

    [Theory]
    [InlineData("1=as-if:c=7")]
    [InlineData("1=inflate")]
    [InlineData("1=best-response:budget=1000")]
    public void Each_way_of_holding_on_to_c_expects_a_third(string strategy) =>
        Assert.Equal(
            "1/3",
            (string)Shell.Json("expect", Shell.Paper, "--strategy", strategy)["buyers"][0]["profitExact"]);

    [Fact]
    public void Expect_warns_only_where_the_listed_order_can_matter()
    {
        string market = shell.Market("item,cap\na,0\nb,0\n", "buyer,a,b\nw,5,4\nx,5,\ny,4,5\nz,,5\n");

        Assert.Contains("`--lottery-order random`", Shell.Run("expect", market).Succeeded());
        Assert.True((bool)Shell.Json("expect", market)["listedOrderCanMatter"]);
        Assert.All<string[]>(
            [[Shell.Paper], [market, "--lottery-order", "random"], [market, "--mechanism", "priority"]],
            arguments => Assert.DoesNotContain("are listed", Shell.Run(["expect", .. arguments]).Succeeded()));
    }

    [Fact]
    public void Expect_gives_chances_by_group_and_for_one_buyer()
    {
        string market = shell.Market("item,cap\na,1\n", "buyer,a\nx,5\ny,5\nz,9\n");
        shell.Write("market/buyers.csv", "buyer,group\nx,low\ny,low\nz,high\n");
        string[] expect = ["expect", market, "--set", "groups.low.chances=2"];

        Assert.Equal(
            "group,buyers,profit,profit_exact,profit_low,profit_high,served,served_exact,served_low,served_high\n"
                + "low,2,1.6,8/5,,,0.4,2/5,,\nhigh,1,1.6,8/5,,,0.2,1/5,,\n",
            Shell.Run([.. expect, "--format", "csv", "--table", "groups"]).Succeeded());
        Assert.Equal("2/5", (string)Shell.Json(expect)["groups"][0]["chancesExact"]["a"]);
        Assert.Equal("z", (string)Assert.Single(Shell.Json([.. expect, "--buyer", "z"])["buyers"].AsArray())["buyer"]);
        Assert.Contains(
            "Buyer z, of group high, expects a profit of 8/5 (1.6). Her chance of getting an item is 1/5.",
            Shell.Run([.. expect, "--buyer", "z"]).Succeeded());
    }

    [Fact]
    public void A_prize_never_won_in_a_sample_is_not_called_impossible()
    {
        string market = shell.Market("item,cap\na,0\n", "buyer,a\n"
            + string.Concat(Enumerable.Range(0, 50).Select(buyer => $"b{buyer},9\n")));
        var result = Shell.Json("expect", market, "--runs", "3");
        string unlucky = (string)result["buyers"].AsArray().First(buyer => (double)buyer["profit"] == 0)["buyer"];

        Assert.InRange((double)result["unlistedChanceAtMost"], 1.0 / 50, 1);
        Assert.Contains("an item is 0% (0% to 61.7%)",
            Shell.Run("expect", market, "--runs", "3", "--buyer", unlucky).Succeeded());
    }

    [Theory]
    [InlineData("expect", false)]
    [InlineData("expect --strategy 1=inflate", false)]
    [InlineData("expect --strategy 40%=inflate", true)]
    [InlineData("expect --strategy 1=noisy", true)]
    [InlineData("manipulate --buyer 1 --budget 1000", false)]
    [InlineData("manipulate --buyer 1 --budget 60", true)]
    [InlineData("manipulate --all --budget 1000 --strategy 40%=shade", true)]
    public void An_analysis_records_its_seed_when_it_depends_on_it(string command, bool depends)
    {
        string[] arguments = [.. command.Split(' '), Shell.Paper, "--seed", "77"];

        Assert.Equal(depends ? 77 : null, (int?)Shell.Json(arguments)["seed"]);
        Assert.Equal(depends, Shell.Run(arguments).Succeeded().Contains("seed 77"));
        string[] rows = Shell.Run([.. arguments, "--format", "csv"]).Succeeded().Split('\n');
        int column = Array.IndexOf(rows[0].Split(','), "seed");
        Assert.Equal(depends ? "77" : null, rows[1].Split(',').ElementAtOrDefault(column));
    }

    [Fact]
    public void A_larger_budget_is_advised_only_when_it_tries_more()
    {
        string stinted = Shell.Run("manipulate", Shell.Paper, "--buyer", "1", "--budget", "1000").Succeeded();
        string advice = Regex.Match(stinted, @"--budget (\d+)").Groups[1].Value;
        string wide = shell.Market("item,cap\na,90000\nb,90000\nc,90000\n",
            "buyer,a,b,c\nx,99000,98000,1\ny,99000,98000,97000\nz,99000,1,97000\nw,95000,95000,95000\n");
        string text = Shell.Run("manipulate", wide, "--buyer", "x").Succeeded();

        Assert.True((bool)Shell.Json("manipulate", Shell.Paper, "--buyer", "1", "--budget", advice)["provedOptimal"]);
        Assert.DoesNotContain("Proved", text);
        Assert.DoesNotContain("--budget", text);
    }

    [Theory]
    [InlineData("mapr", true)]
    [InlineData("lottery", false)]
    public void All_gives_a_labelled_estimate_for_a_large_market(string mechanism, bool someGain)
    {
        string scenario = shell.Write("large.conf",
            "generate { buyers = 2000, items = 20, units = 5, choices = 4 }, band-scale = 0");
        var result = Shell.Json("manipulate", scenario, "--all", "--mechanism", mechanism);
        var rows = result["buyers"].AsArray();

        Assert.True((bool)result["estimate"]);
        Assert.Equal(someGain, (int)result["summary"]["couldGain"] > 0);
        Assert.Equal((int)result["summary"]["couldGain"], rows.Count(row => (double)row["gain"]["profit"] > 0));
        Assert.NotEmpty(rows);
        Assert.All(rows, row => Assert.Equal((true, false), ((bool)row["estimate"], (bool)row["provedOptimal"])));
    }

    [Fact]
    public void An_estimate_can_be_asked_for_and_is_labelled_in_text_and_CSV()
    {
        string[] estimate = ["manipulate", Shell.Paper, "--all", "--estimate"];
        string[] csv = Shell.Run([.. estimate, "--format", "csv"]).Succeeded().TrimEnd().Split('\n');

        Assert.StartsWith("paper: an estimate", Shell.Run(estimate).Succeeded());
        Assert.EndsWith(",acts_as_if,estimate,seed", csv[0]);
        Assert.Equal(5, csv.Count(row => row.EndsWith(",true,1", StringComparison.Ordinal)));
        Shell.Run([.. estimate, "--budget", "9"]).Failed(2, "--estimate goes with --all");
    }

    public void Dispose() => shell.Dispose();
}
