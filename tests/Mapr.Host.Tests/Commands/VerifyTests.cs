using System.Text.Json.Nodes;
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
    [InlineData("seed", "1", "seed 1 gives 'c' to '3'")]
    public void A_tampered_result_gets_exit_1_and_the_fault(string path, string value, string fault) =>
        Tamper(path, value).Failed(1, fault);

    [Theory]
    [InlineData("formatVersion", "2", "format version 2")]
    [InlineData("buyers", "[null]", "has a null")]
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

    public void Dispose() => shell.Dispose();

    private Shell.Result Tamper(string path, string value)
    {
        KeyPath.Set(result.AsObject(), path, JsonNode.Parse(value));
        return Verify(result.ToJsonString());
    }

    private Shell.Result Verify(string json) => Shell.Run("verify", Shell.Paper, shell.Write("result.json", json));
}
