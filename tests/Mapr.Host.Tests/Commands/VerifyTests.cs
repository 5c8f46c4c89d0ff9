using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Mapr.Experiments.Hocon;

namespace Mapr.Host.Tests.Commands;

public sealed class VerifyTests : IDisposable
{
    private readonly Shell shell = new();
    private readonly JsonNode result = Shell.Json("run", Shell.Paper, "--seed", "2", "--engine", "direct");

    [Fact]
    public void A_result_in_format_version_1_verifies() => Assert.Contains("Verified", Verify("""
        { "formatVersion": 1, "order": "paper", "seed": 2, "equilibrium": true,
          "summary": { "welfare": 32, "revenue": 20, "rounds": 7, "questions": 34 },
          "items": [ { "item": "a", "price": 5, "sold": 1 }, { "item": "b", "price": 4, "sold": 1 },
                     { "item": "c", "price": 4, "sold": 1 }, { "item": "d", "price": 7, "sold": 1 } ],
          "buyers": [ { "buyer": "1", "item": null, "profit": 0, "rationed": ["c"] },
                      { "buyer": "2", "item": "c", "profit": 4, "rationed": [] },
                      { "buyer": "3", "item": "b", "profit": 1, "rationed": ["c"] },
                      { "buyer": "4", "item": "a", "profit": 4, "rationed": [] },
                      { "buyer": "5", "item": "d", "profit": 3, "rationed": [] } ],
          "lotteries": [ { "item": "c", "entrants": 2, "winner": "2" } ], "inconsistent": [] }
        """).Succeeded());

    [Fact]
    public void A_result_remembers_its_strategies_and_may_name_the_tables_directly()
    {
        string saved = shell.PathOf("saved.json");
        Shell
            .Run("run", Shell.Paper, "--strategy", "60%=noisy:spread=0.5", "--set", "band-scale=0.5", "--output", saved)
            .Succeeded();

        Shell
            .Run(
                "verify",
                "--items",
                Path.Join(Shell.Paper, "items.csv"),
                "--values",
                Path.Join(Shell.Paper, "values.csv"),
                saved)
            .Succeeded();
    }

    [Theory]
    [InlineData("items.0.price", "7", "Condition 1: item 'a' costs 7")]
    [InlineData("items.0.price", "5.5", "not a price in ticks of 1")]
    [InlineData("items.0.sold", "0", "is said to have sold 0")]
    [InlineData("buyers.3.item", "null", "Condition 2: buyer '4' gets nothing")]
    [InlineData("buyers.3.item", "\"z\"", "item 'z', which the market does not have")]
    [InlineData("buyers.3.buyer", "\"5\"", "leaves out buyer '4'")]
    [InlineData("buyers.3.rationed", "[\"c\"]", "Condition 5")]
    [InlineData("buyers.3.profit", "9", "is given a profit of 9")]
    [InlineData("summary.welfare", "33", "adds up to 32")]
    [InlineData("lotteries.0.entrants", "3", "Draw 1 is recorded as")]
    [InlineData("lotteries", "[]", "has 0 draws")]
    [InlineData("trueEquilibrium", "false", "`trueEquilibrium` as false")]
    [InlineData("equilibrium", "false", "`equilibrium` as false")]
    [InlineData("buyers.0.place", "1", "but mapr has none")]
    [InlineData("mechanism", "\"priority\"", "do not each have a place")]
    [InlineData("seed", "1", "seed 1 gives 'c' to '3'")]
    public void A_tampered_result_gets_exit_1_and_the_fault(string path, string value, string fault) =>
        Tamper(path, value).Failed(1, fault);

    [Theory]
    [InlineData("formatVersion", "2", "format version 2")]
    [InlineData("buyers", "[null]", "has a null")]
    [InlineData("buyers", "[{}]", "$.buyers[0] has no 'buyer'")]
    [InlineData("items.1.sold", "0.5", "$.items[1].sold must be a whole number")]
    [InlineData("lotteries", "3", "$.lotteries must be a list")]
    [InlineData("seedText", "\"3\"", "the same seed")]
    [InlineData("seed", "\"x\"", "$.seed")]
    [InlineData(
        "settings",
        """{ "strategies": [{ "buyers": "1", "kind": "Custom", "assembly": "x.dll", "type": "X" }] }""",
        "custom strategy"
    )]
    public void An_unusable_result_gets_exit_2(string path, string value, string cause) =>
        Tamper(path, value).Failed(2, cause);

    [Fact]
    public void A_result_cut_short_gets_exit_2() =>
        Verify(result.ToJsonString()[..90]).Failed(2, "result.json, line 1");

    [Fact]
    public void Whole_numbers_may_be_spelt_with_a_point() =>
        Verify(Regex.Replace(result.ToJsonString(), @"(?<=:)\d+", "$0.0")).Succeeded();

    [Fact]
    public void A_large_seed_survives_JavaScript()
    {
        string saved = Shell.Run("run", Shell.Paper, "--seed", $"{ulong.MaxValue}", "--format", "json").Succeeded();
        string rounded = saved.Replace($"\"seed\": {ulong.MaxValue}", "\"seed\": 18446744073709552000");

        Assert.NotEqual(saved, rounded);
        Assert.Contains($"seed {ulong.MaxValue} gives", Verify(rounded).Succeeded());
    }

    [Theory]
    [InlineData("seed is 2, not the 3", "--seed", "3")]
    [InlineData("seed is 2, not the 3", "--set", "seed=3")]
    [InlineData("order is prices-first, not the paper", "--order", "paper")]
    [InlineData("mechanism is mapr, not the lottery", "--mechanism", "lottery")]
    [InlineData("lottery-order is listed, not the random", "--lottery-order", "random")]
    public void A_flag_that_disagrees_with_the_result_is_a_fault(string fault, params string[] flags)
    {
        Verify(result.ToJsonString(), flags).Failed(1, fault);
        Verify(result.ToJsonString(), "--seed", "2", "--order", "prices-first", "--mechanism", "MAPR").Succeeded();
    }

    [Fact]
    public void A_scenario_whose_seed_the_run_overrode_is_told_so()
    {
        string scenario = shell.Write("s.conf", $"market = {JsonValue.Create(Shell.Paper).ToJsonString()}\nseed = 9");

        Assert.Contains(
            "The scenario's seed is 9, but the result's is 2",
            Shell.Run("verify", scenario, shell.Write("result.json", result.ToJsonString())).Succeeded());
    }

    [Fact]
    public void Settings_taken_on_the_result_s_word_are_stated()
    {
        string saved = Shell.Run("run", Shell.Paper, "--set", "band-scale=2", "--format", "json").Succeeded();
        string text = Verify(saved).Succeeded();

        Assert.Contains("Taken from the result, and not from the market: band-scale = 2.", text);
        Assert.Contains("1 price is above the cap in the market's own files: c.", text);
        Assert.DoesNotContain("Verified:", text);
        Assert.Equal("2", (string)JsonNode.Parse(
            Verify(saved, "--format", "json").Output)["takenFromResult"]["band-scale"]);
        Assert.Contains("band-scale = 2", Verify(saved, "--format", "csv").Error);
        Verify(saved, "--set", "band-scale=1").Failed(1, "although the result records band-scale = 2", "above its cap");
    }

    [Fact]
    public void A_false_claim_of_a_true_equilibrium_is_a_fault()
    {
        var lied = Shell.Json("run", Shell.Paper, "--strategy", "5=as-if:d=0", "--seed", "2");
        Assert.Contains("It is not an equilibrium for the true values.", Verify(lied.ToJsonString()).Succeeded());

        lied["trueEquilibrium"] = true;

        Verify(lied.ToJsonString()).Failed(1, "`trueEquilibrium` as true");
    }

    [Theory]
    [InlineData("priority")]
    [InlineData("lottery")]
    public void A_queue_is_replayed_and_nobody_may_be_passed_over(string mechanism)
    {
        string market = shell.Market("item,cap\na,2\n", "buyer,a\nx,5\ny,5\n");
        var saved = Shell.Json("run", market, "--mechanism", mechanism, "--seed", "1");
        var rows = saved["buyers"].AsArray();
        Assert.Contains("gives the same queue", Check().Succeeded());

        (rows[0]["buyer"], rows[1]["buyer"]) = ("y", "x");
        Check().Failed(1, "in the queue, but seed 1 gives");

        (rows[0]["place"], rows[1]["place"]) = ((int)rows[1]["place"], (int)rows[0]["place"]);
        Check().Failed(1, "Condition 6", "she is earlier in the queue");

        Shell.Result Check() => Shell.Run("verify", market, shell.Write("result.json", saved.ToJsonString()));
    }

    public void Dispose() => shell.Dispose();

    private Shell.Result Tamper(string path, string value)
    {
        KeyPath.Set(result.AsObject(), path, JsonNode.Parse(value));
        return Verify(result.ToJsonString());
    }

    private Shell.Result Verify(string json, params string[] flags) =>
        Shell.Run(["verify", Shell.Paper, shell.Write("result.json", json), .. flags]);
}
