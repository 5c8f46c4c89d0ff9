using System.Text;
using System.Text.Json.Nodes;

namespace Mapr.Host.Tests.Scenarios;

public sealed class ScenarioTests : IDisposable
{
    private readonly Shell shell = new();

    public static TheoryData<string, string> Mistakes => new()
    {
        { "ordr = paper", "'ordr' is not a known key. Did you mean 'order'?" },
        { "format-version = 2", "is newer than this Mapr" },
        { "strategies = [{ buyers = [1], kind = shad }]", "Did you mean 'shade'?" },
        { "strategies = [{ buyers = [1], kind = shade, factr = 0.5 }]", "Did you mean 'factor'?" },
        { "strategies = [{ buyers = [1], kind = shade, factor = 2 }]", "'strategies[0].factor' must be from 0 to 1" },
        { "strategies = [{ kind = shade }]", "must say who follows it" },
        { "strategies = [{ buyers = [1, 1], kind = shade }]", "a second strategy" },
        { "strategies = [{ share = 60%, kind = shade }, { share = 0.5, kind = noisy }]", "more than 100%" },
        { "strategies = [{ buyers = [1], kind = as-if, values { z = 1 } }]", "names 'z', which is not an item" },
        { "strategies = [{ buyers = [1], kind = as-if, values { c = 7.5 } }]", "not a multiple of the tick" },
        { "strategies = [{ buyers = [1], kind = custom, assembly = none.dll, type = X }]", "does not exist" },
        { "strategies = [inflate]", "must be a block" },
        { "seed { a = 1 }", "must be a single value" },
        { "\nstrategies = [{ buyers = [1]", "line 3: this { is never closed" },
        { "order = \"paper", "a quote is never closed" },
        { "strategies = [kind = inflate]", "needs braces around its key" },
        { "strategies = [{ share = 0, kind = shade } { share = 0, kind = noisy }]", "a comma is missing" },
        { "order = ${order}", "substitutions" },
        { "a = " + new string('[', 100_000), "nested more than 32 deep" },
        { string.Join('.', Enumerable.Repeat("a", 100_000)) + " = 1", "more than 32 parts" },
    };

    [Theory]
    [MemberData(nameof(Mistakes), DisableDiscoveryEnumeration = true)]
    public void A_mistake_names_the_file_and_its_cause(string text, string cause) =>
        Shell.Run("run", OnPaper(text)).Failed(2, "s.conf", cause);

    [Fact]
    public void Paths_are_relative_to_the_scenario_and_flags_override_it()
    {
        string scenario = Path.Join(Shell.Repository, "examples", "scenarios", "as-if.conf");

        Assert.Equal("paper", (string)Shell.Json("expect", scenario)["order"]);
        Assert.Equal("1/3", (string)Shell.Json("expect", scenario)["buyers"][0]["profitExact"]);
        Assert.Equal("prices-first", (string)Shell.Json("expect", scenario, "--order", "prices-first")["order"]);
        Assert.Equal(
            "0",
            (string)Shell.Json("expect", scenario, "--set", "strategies.0.values.c=5")["buyers"][0]["profitExact"]);
    }

    [Fact]
    public void A_scripted_liar_is_caught_and_the_user_is_told_about_the_rounds()
    {
        var run = Shell.Run("run", Path.Join(Shell.Repository, "examples", "scenarios", "caught.conf"), "--seed", "1");

        Assert.Contains(
            "Buyer 1 was caught in round 3: no value function demands {c, d} in round 2 and {c} in round 3.",
            run.Succeeded());
        Assert.Contains("goes round by round", run.Error);
    }

    [Fact]
    public void In_a_script_null_is_taking_nothing_and_an_empty_demand_ends_the_run()
    {
        var traced = Shell.Json(
            "run",
            OnPaper("strategies = [{ buyers = [1], kind = scripted, demands = [[null, c], [null]] }]"),
            "--trace");

        Assert.Equal(
            ["""[null,"c"]""", "[null]"],
            traced["trace"].AsArray().Take(2).Select(round => round["demands"]["1"].ToJsonString()));
        Shell
            .Run("run", OnPaper("strategies = [{ buyers = [1], kind = scripted, demands = [[c], []] }]"))
            .Failed(3, "buyer '1'", "empty demand");
    }

    [Fact]
    public void Null_makes_an_as_if_value_blank() =>
        Assert.Equal(
            "d",
            (string)
                Shell.Json(
                    "run",
                    OnPaper("strategies = [{ buyers = [1], kind = as-if, values { c = null } }]"),
                    "--trace"
                )["trace"][0]["demands"]["1"][0]);

    [Fact]
    public void A_share_is_exact_seeded_and_contains_any_smaller_one()
    {
        string scenario = shell.Write("s.conf", "generate { buyers = 200, values = income }, engine = direct");
        JsonNode[] Shading(string flag, string seed) =>
            [
                .. Shell
                    .Json("run", scenario, "--strategy", flag, "--seed", seed)["buyers"]
                    .AsArray()
                    .Where(row => (string)row["strategy"] == "shade"),
            ];
        HashSet<string> Names(string flag, string seed) => [.. Shading(flag, seed).Select(row => (string)row["buyer"])];

        Assert.Equal(20, Names("10%=shade", "1").Count);
        Assert.ProperSubset(Names("25%=shade", "1"), Names("10%=shade", "1"));
        Assert.NotEqual(Names("10%=shade", "2"), Names("10%=shade", "1"));
        Assert.Equal(["low"], Shading("50%=shade:group=low", "1").Select(row => (string)row["group"]).Distinct());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("iso-8859-1")]
    public void A_scenario_may_be_saved_in_any_usual_encoding(string encoding)
    {
        shell.Market("item\ncafé\n", "buyer,café\nx,5\ny,3\n");
        File.WriteAllText(
            shell.PathOf("s.conf"),
            "market = market\r\n# A bare carriage return ends a line too.\rstrategies = [{ buyers = [y], kind = "
                + "as-if, values { \"café\" = 9 } }]\r\n",
            Encoding.GetEncoding(encoding));

        Assert.Equal("café", (string)Shell.Json("run", shell.PathOf("s.conf"))["buyers"][1]["item"]);
    }

    [Fact]
    public void A_damaged_scenario_runs_or_gets_a_clear_error()
    {
        const string Whole =
            "order = paper\nengine = direct\nstrategies = [{ buyers = [\"1\"], kind = as-if, values { c = 7 } }, { "
                + "share = 20%, kind = shade }]";
        var random = new Random(1);
        for (int trial = 0; trial < 400; trial++)
        {
            string damaged = Whole
                .Remove(random.Next(Whole.Length), 1)
                .Insert(random.Next(Whole.Length), $"{"{}[],=:.\"#\n+\\ "[random.Next(14)]}");
            var run = Shell.Run("run", OnPaper(damaged));
            Assert.True(run.Code is 0 or 2, damaged + run.Error);
        }
    }

    public void Dispose() => shell.Dispose();

    private string OnPaper(string text) =>
        shell.Write("s.conf", $"market = {JsonValue.Create(Shell.Paper).ToJsonString()}\n{text}");
}
