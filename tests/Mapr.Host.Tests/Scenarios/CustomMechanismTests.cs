using System.Text.Json.Nodes;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms.SealedBid;
using Mapr.Host.Tests.Experiments;

namespace Mapr.Host.Tests.Scenarios;

/// <summary>
/// The example mechanism through every command. In the paper's market buyers 1 to 3 apply for c at its floor of 1,
/// buyer 4 for a and buyer 5 for d, so each of the first three wins one time in three and b is never sold.
/// </summary>
public sealed class CustomMechanismTests : IDisposable
{
    private static readonly string Example =
        Path.Join(Shell.Repository, "examples", "custom-mechanism", "scenario.conf");

    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void Both_engines_give_one_outcome_and_ask_each_buyer_once()
    {
        var result = Shell.Json("run", Example, "--engine", "actors");

        Assert.Equal(result.ToJsonString(), Shell.Json("run", Example, "--engine", "direct").ToJsonString());
        Assert.Equal(("apply-once", 5), ((string)result["mechanism"], (int)result["summary"]["questions"]));
        Assert.Equal([5, 4, 1, 5], result["items"].AsArray().Select(item => (int)item["price"]));
        Assert.Equal([1, 0, 1, 1], result["items"].AsArray().Select(item => (int)item["sold"]));
    }

    [Fact]
    public void An_outcome_that_is_no_equilibrium_is_reported_as_such_under_its_own_name()
    {
        string page = bench.Shell.PathOf("run.html");
        string text = Shell.Run("run", Example, "--trace", "--explain", "1", "--report", page).Succeeded();

        Assert.All([text, File.ReadAllText(page)], report =>
        {
            Assert.Contains("apply-once mechanism", report);
            Assert.Contains("ot an equilibrium", report);
            Assert.DoesNotContain("MAPR", report);
            Assert.DoesNotContain("lotter", report);
        });
        Assert.False((bool)Shell.Json("run", Example)["equilibrium"]);
    }

    [Fact]
    public void Expectations_are_exact()
    {
        Assert.Equal(
            ["4/3", "7/3", "7/3", "4", "5"],
            Shell.Json("expect", Example)["buyers"].AsArray().Select(buyer => (string)buyer["profitExact"]));
        Assert.Contains("Chance 1/3.", Shell.Run("expect", Example, "--tree").Succeeded());
    }

    [Fact]
    public void A_result_is_verified_by_replay_but_only_with_the_scenario_that_names_the_class()
    {
        string saved = bench.Shell.PathOf("result.json");
        Shell.Run("run", Example, "--output", saved).Succeeded();

        Assert.Contains("It is not an equilibrium", Shell.Run("verify", Example, saved).Succeeded());
        Shell.Run("verify", Shell.Paper, saved).Failed(2, "'apply-once', which is not built in");

        var result = JsonNode.Parse(File.ReadAllText(saved));
        result["equilibrium"] = true;
        result["buyers"][3]["item"] = "b";
        File.WriteAllText(saved, result.ToJsonString());
        Shell.Run("verify", Example, saved).Failed(1, "gives `equilibrium` as true", "Buyer '4' gets b, but");
    }

    [Fact]
    public void The_search_finds_the_lie_that_pays_and_claims_no_proof()
    {
        // Sincerely each has half of 10. By applying for b, which nobody else wants, she is sure of 9.
        string market = bench.Shell.Market("item,floor,cap\na,0,0\nb,0,0\n", "buyer,a,b\nx,10,9\ny,10,9\n");
        string[] command = ["manipulate", Example, "--set", $"market={market}", "--buyer", "x"];

        var found = Shell.Json(command);
        Assert.Equal(("4", false), ((string)found["gain"]["profitExact"], (bool)found["provedOptimal"]));
        Assert.DoesNotContain("MAPR", Shell.Run([.. command[..^2], "--all", "--estimate"]).Succeeded());
    }

    [Fact]
    public void A_game_is_solved_exactly() =>
        Assert.True((bool)Shell.Json("game", Example, "--play", "shade")["exact"]);

    [Fact]
    public void An_experiment_compares_it_with_the_built_in_mechanisms()
    {
        string text = Shell.Run("experiment", Example, "--replications", "5", "--output", bench.Shell.PathOf("out"))
            .Succeeded();

        Assert.Contains("apply-once", text);
        Assert.Equal(
            Enumerable.Repeat("11", 5),
            bench.Table("out/runs.csv").Where(row => row["mechanism"] == "apply-once" && row["treatment"] == "auction")
                .Select(row => row["revenue"]));
    }

    [Theory]
    [InlineData("oversell", "sold item 'a' to 5 buyer(s), but it has 1")]
    [InlineData("cheap", "below its floor")]
    [InlineData("dear", "above its cap")]
    [InlineData("invent", "item number 9, which does not exist")]
    [InlineData("forget", "returned 0 price(s)")]
    [InlineData("throw", "failed: no luck")]
    public void An_impossible_outcome_is_exit_3_and_names_the_mechanism(string fault, string message)
    {
        string scenario = Declare("mine", $"type = Faulty, settings.fault = {fault}");

        Assert.All(["actors", "direct"], engine =>
            Shell.Run("run", scenario, "--engine", engine).Failed(3, "The mine mechanism", message));
        Shell.Run("expect", scenario).Failed(3, "The mine mechanism", message);
    }

    [Fact]
    public void Mistakes_in_the_declaration_are_explained()
    {
        Shell.Run("run", Declare("mine", "type = Fawlty")).Failed(2, "not a public mechanism", "Faulty");
        Shell.Run("run", Declare("lottery", "type = Faulty")).Failed(2, "has the name of another mechanism");
        Shell.Run("run", Example, "--mechanism", "apply-onse").Failed(2, "Did you mean 'apply-once'?");
        Shell.Run("run", Example, "--order", "paper").Failed(2, "has no rounds");
    }

    private string Declare(string name, string entry) => bench.Shell.Write("own.conf", $$"""
        market = {{JsonValue.Create(Shell.Paper).ToJsonString()}}
        mechanisms.{{name}} { assembly = {{JsonValue.Create(GetType().Assembly.Location).ToJsonString()}}, {{entry}} }
        mechanism = {{name}}
        seed = 1
        """);

    public sealed class Faulty(IReadOnlyDictionary<string, string> settings) : SealedBidMechanism
    {
        public override SealedBidResult Allocate(SealedBids bids, Lots lots)
        {
            SealedBidResult Result(long markup, int item) =>
                new([.. bids.Items.Select(each => each.Floor + markup)], [.. bids.Buyers.Select(_ => item)]);
            return settings["fault"] switch
            {
                "oversell" => Result(0, 0),
                "cheap" => Result(-1, Item.Nothing),
                "dear" => Result(2, Item.Nothing),
                "invent" => Result(0, 9),
                "forget" => new([], []),
                _ => throw new InvalidOperationException("no luck"),
            };
        }
    }
}
