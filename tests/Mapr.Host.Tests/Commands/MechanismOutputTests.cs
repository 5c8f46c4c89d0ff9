namespace Mapr.Host.Tests.Commands;

/// <summary>What `run`, `expect` and `manipulate` say under the other mechanisms, and of rankings.</summary>
public sealed class MechanismOutputTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData("priority")]
    [InlineData("lottery")]
    public void Every_format_names_the_mechanism_and_each_place(string mechanism)
    {
        string[] run = ["run", Shell.Paper, "--mechanism", mechanism, "--seed", "1", "--engine", "direct"];
        var result = Shell.Json(run);
        int[] places = [.. result["buyers"].AsArray().Select(buyer => (int)buyer["place"])];
        string[] csv = Shell.Run([.. run, "--format", "csv"]).Succeeded().TrimEnd().Split('\n');

        Assert.Equal(mechanism, (string)result["mechanism"]);
        Assert.Equal([1, 2, 3, 4, 5], places.Order());
        Assert.Equal("buyer,item,price,profit,rationed,strategy,group,place,mechanism", csv[0]);
        Assert.All(places.Zip(csv[1..]), row => Assert.EndsWith($",{row.First},{mechanism}", row.Second));
        Assert.StartsWith($"paper: 5 buyers, 4 items; {mechanism} mechanism, seed 1", Shell.Run(run).Succeeded());
        Assert.DoesNotContain("lotteries", Shell.Run(run).Succeeded());
    }

    [Fact]
    public void A_plain_result_has_no_labels_and_a_shuffled_one_says_so()
    {
        Assert.Equal(
            "formatVersion order seed equilibrium trueEquilibrium summary items buyers lotteries inconsistent",
            string.Join(' ', Shell.Json("run", Shell.Paper, "--engine", "direct").AsObject()
                .Select(field => field.Key)));
        Assert.Equal("random", (string)Shell.Json("expect", Shell.Paper, "--lottery-order", "random")["lotteryOrder"]);
    }

    [Fact]
    public void A_trace_under_a_queue_shows_who_is_turned_away()
    {
        string[] run = ["run", shell.Market("item,cap\na,2\n", "buyer,a\nx,5\ny,5\n"), "--mechanism", "priority",
            "--trace", "--seed", "1"];
        var result = Shell.Json(run);
        string last = (string)result["buyers"].AsArray().Single(buyer => (int)buyer["place"] == 2)["buyer"];

        Assert.Equal(
            $$"""{"buyer":"{{last}}","item":"a"}""",
            result["trace"].AsArray().Select(round => round["turnedAway"]).Single(refusal => refusal is not null)
                .ToJsonString());
        Assert.Contains($"{last} (2nd) from a", Shell.Run(run).Succeeded());
    }

    // Bogomolnaia and Moulin (2001).
    [Fact]
    public void Expect_is_exact_over_every_queue_and_lists_them()
    {
        string market = shell.Market(
            "item,cap\na,0\nb,0\nc,0\nd,0\n", "buyer,a,b,c,d\n1,4,3,2,1\n2,4,3,2,1\n3,3,4,1,2\n4,3,4,1,2\n");
        string[] tree = Shell.Run("expect", market, "--mechanism", "lottery", "--tree").Succeeded().Split('\n');

        Assert.Equal(
            """{"a":"5/12","b":"1/12","c":"5/12","d":"1/12"}""",
            Shell.Json("expect", market, "--mechanism", "lottery")["buyers"][0]["chancesExact"].ToJsonString());
        Assert.Equal(24, tree.Count(line => line.Contains("(chance 1/24)")));
        Assert.Contains(tree, line => line.StartsWith("Queue 2, 1, 3, 4", StringComparison.Ordinal)
            && line.Contains("b to 1, a to 2"));
    }

    [Theory]
    [InlineData("priority", false)]
    [InlineData("lottery", true)]
    public void Manipulate_searches_under_a_queue_and_proves_only_what_it_can(string mechanism, bool proved)
    {
        string market = shell.Market("item,cap\na,2\nb,1\n", "buyer,a,b\nx,5,3\ny,5,2\nz,4,4\n");
        var result = Shell.Json("manipulate", market, "--buyer", "x", "--mechanism", mechanism);

        Assert.Equal((proved, "0"), ((bool)result["provedOptimal"], (string)result["gain"]["profitExact"]));
        Assert.InRange((int)result["tried"], 10, 1000);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("expect")]
    [InlineData("manipulate --all")]
    public void Every_format_says_that_ranks_are_not_money(string command)
    {
        shell.Write("votes/items.csv", "item,cap\na,0\nb,0\n");
        string votes = Path.GetDirectoryName(
            shell.Write("votes/values.csv", "buyer,first choice,second choice\nx,a,b\ny,a,b\n"));

        Assert.All(["table", "json", "csv"], format =>
        {
            Assert.Contains("rank points", Shell.Run([.. command.Split(' '), votes, "--format", format]).Succeeded());
            Assert.DoesNotContain("rank points", Shell.Run(
                [.. command.Split(' '), shell.Market("item\na\n", "buyer,a\nx,1\n"), "--format", format]).Succeeded());
        });
    }
}
