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
        Assert.Contains("\n3,sincere,2.5,5/2,,\n", Shell.Run("expect", Shell.Paper, "--format", "csv").Succeeded());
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

    public void Dispose() => shell.Dispose();
}
