using System.Text.Json.Nodes;

namespace Mapr.Host.Tests.Input;

public sealed class ReadingFlagTests : IDisposable
{
    private const string Items = "item\na\nb\n";
    private const string Values = "buyer,a,b\nx,8,5\ny,7,6\n";

    private readonly Shell shell = new();

    [Theory]
    [InlineData("item,n,p\na,2,3\nb,1,0\n", Values, "x:a@3 y:b@0", "--column", "units=n", "--column", "floor=p")]
    [InlineData(Items, "buyer,a,b,c,d\nx,8,5,1,1\n", "x:a@0", "--ignore-column", "c", "--ignore-column", "d")]
    [InlineData(Items, Values + "Total,15,11\n", "x:a@1 y:b@0", "--skip-row", "Total")]
    [InlineData(Items, Values + "Total,15,11\n", "x:@0 y:b@5 Total:a@8", "--keep-row", "Total")]
    [InlineData(Items, "buyer,a\nx,0.7312489021774351\ny,0.2504127730915522846\n", "x:a@0.3 y:@0", "--round", "0.1")]
    [InlineData(Items, "buyer,a,b\nx,1,2\ny,2,1\n", "x:a@0 y:b@0", "--layout", "ranks")]
    [InlineData(Items, "who,best,next\nx,b,a\n", "x:b@0", "--layout", "choices")]
    [InlineData(Items, "who,x,y\na,8,7\nb,5,6\n", "x:a@1 y:b@0", "--layout", "transposed")]
    public void A_flag_settles_the_reading_and_is_saved_for_verify(
        string items, string values, string outcome, params string[] flags)
    {
        string market = shell.Market(items, values);

        var result = Shell.Json(["run", market, "--seed", "1", "--engine", "direct", .. flags]);

        Assert.Equal(outcome, Describe(result));
        Shell.Run("verify", market, shell.Write("result.json", result.ToJsonString())).Succeeded();
    }

    [Theory]
    [InlineData("column { units = n, floor = q }")]
    [InlineData("column = [\"units=n\", \"floor = q\"]")]
    public void A_flag_replaces_one_role_of_a_scenario_and_adds_to_its_lists(string columns)
    {
        shell.Market("item,n,p,q\na,2,3,9\nb,1,7,9\n", Values + "Total,15,11\nAverage,7.5,5.5\n");
        string scenario = shell.Write("s.conf", $"market = market, skip-row = Total, engine = direct, {columns}");

        var result = Shell.Json("run", scenario, "--column", "floor=p", "--skip-row", "Average");

        Assert.Equal("x:a@3 y:a@3", Describe(result));
    }

    [Theory]
    [InlineData("must look like ROLE=HEADING", "--column", "units")]
    [InlineData("gives the role 'item' twice", "--column", "item=a", "--column", "item=b")]
    [InlineData("Did you mean 'floor'?", "--column", "flor=a")]
    [InlineData("no column is headed 'n'", "--column", "units=n")]
    [InlineData("--keep-row: no row is called 'q'", "--keep-row", "q")]
    [InlineData("is also to be skipped", "--keep-row", "x", "--skip-row", "x")]
    [InlineData("must be an amount above 0", "--round", "0")]
    [InlineData("leave out --tick", "--round", "1", "--tick", "0.5")]
    [InlineData("'--all' is another flag", "--output", "--all")]
    [InlineData("'--al' is another flag", "--output", "--al")]
    public void A_flag_that_cannot_be_met_is_refused(string cause, params string[] flags) =>
        Shell.Run(["run", shell.Market(Items, Values), .. flags]).Failed(2, cause);

    [Theory]
    [InlineData("round", "5")]
    [InlineData("skip-row", "b1")]
    [InlineData("reserves", "reserves.csv")]
    public void A_generated_market_refuses_what_it_would_ignore(string key, string value) =>
        Shell.Run("run", "--set", "generate.buyers=3", $"--{key}", value).Failed(2, "generate");

    [Theory]
    [InlineData("buyers", "buyer,priority\ny,1\n")]
    [InlineData("priorities", "buyer,item,priority\ny,a,1\n")]
    [InlineData("reserves", "item,group,units\na,old,1\n")]
    public void A_table_of_rules_counts_beside_a_market_or_its_tables(string table, string text)
    {
        string market = shell.Market("item,cap\na,1\n", "buyer,a\nx,8\ny,7\n");
        string groups = shell.Write("market/buyers.csv", "buyer,group\ny,old\n");
        string[] tables = ["--items", $"{market}/items.csv", "--values", $"{market}/values.csv"];
        string[] rule = [$"--{table}", shell.Write("rule.csv", text)];
        string Chance(params string[] flags) => (string)Shell.Json(["expect", .. flags])["buyers"][1]["profitExact"];

        Assert.Equal("3", Chance(market));
        Assert.Equal("6", Chance([market, .. rule]));
        Assert.Equal("6", Chance([.. tables, .. rule, .. table == "buyers" ? [] : new[] { "--buyers", groups }]));
    }

    [Fact]
    public void The_flag_that_a_stray_file_s_note_offers_ends_the_note()
    {
        string market = shell.Market(Items, Values), groups = shell.Write("market/groups.csv", "buyer,group\nx,old\n");

        Assert.Contains("or give --buyers", Shell.Run("expect", market).Error);
        Assert.Empty(Shell.Run("expect", market, "--buyers", groups).Error);
    }

    [Theory]
    [InlineData("votes.soc", "2: 1,2\n")]
    [InlineData("votes.SOI", "2: 1\n1: 2,1\n")]
    [InlineData("votes.toc", "2: {1,2}\n")]
    [InlineData("votes.toi", "2: {1,2}\n")]
    [InlineData("votes.cat", "2: {},{1,2}\n")]
    public void A_PrefLib_file_is_a_market_with_or_without_items(string name, string text)
    {
        string[] command = ["run", shell.Write(name, text), "--engine", "direct"];
        int Sold(params string[] flags) =>
            Shell.Json([.. command, .. flags])["items"].AsArray().Sum(item => (int)item["sold"]);

        Assert.Equal(2, Sold());
        Assert.Equal(1, Sold("--items", shell.Write("items.csv", "item,units\n1,1\n2,0\n")));
    }

    [Fact]
    public void Rankings_need_only_the_values_flag() => Assert.Equal(
        "x:b@0 y:a@0",
        Describe(Shell.Json("run", "--values", shell.Write("form.csv", "name,choice 1,choice 2\nx,b,a\ny,a,b\n"))));

    [Fact]
    public void Every_command_gives_a_note_once_even_when_a_sweep_reads_the_files_again()
    {
        string market = shell.Market("item,seats\na,2\nb,1\n", Values), result = shell.PathOf("result.json");
        string[][] commands =
        [
            ["run", market, "--output", result],
            ["verify", market, result],
            ["expect", market],
            ["manipulate", market, "--buyer", "x"],
            ["experiment", market, "--set", "sweep.round=[1, 2]", "--replications", "2", "--output", shell.PathOf("o")],
        ];

        Assert.All(commands.Select(Shell.Run), run =>
        {
            Assert.DoesNotContain("seats", run.Succeeded());
            Assert.Single(run.Error.Split('\n'), line => line.Contains("read 'seats' as units"));
        });
    }

    public void Dispose() => shell.Dispose();

    /// <summary>Each buyer with her item and its price.</summary>
    internal static string Describe(JsonNode result) => string.Join(' ', result["buyers"].AsArray().Select(buyer =>
    {
        var item = result["items"].AsArray().FirstOrDefault(item => (string)item["item"] == (string)buyer["item"]);
        return $"{buyer["buyer"]}:{buyer["item"]}@{item?["price"] ?? 0}";
    }));
}
