using System.Text.Json.Nodes;
using Mapr.Host.Tests.Experiments;

namespace Mapr.Host.Tests.Programs;

public sealed class ProgramTests : IDisposable
{
    private const string Town = "generate { buyers = 600, items = 12, units = 9, choices = 4, scale = 900 }, seed = 3";

    private readonly Bench bench = new();

    private Shell Shell => bench.Shell;

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("actors")]
    [InlineData("direct")]
    public void A_program_that_shades_gives_the_built_in_outcome_and_is_asked_once_for_each_buyer(string engine)
    {
        string entry = TestBuyer.Entry("share = 50%, name = shade, settings.factor = 0.85");
        string[] run = ["run", Shell.Write("town.conf", $"{Town}, strategies = [{entry}]"), "--format", "csv"];

        Assert.Equal(
            Shell.Run([.. run, "--strategy", "50%=shade:factor=0.85"]).Succeeded(),
            Shell.Run([.. run, "--engine", engine]).Succeeded());
        Assert.Equal(300, Shell.Messages("values").Count);
        Assert.InRange(Shell.Processes().Length, 1, 4);
        Shell.AssertNoneRunning();
    }

    [Fact]
    public void Messages_hold_names_and_exact_amounts_and_values_are_rounded_down_to_a_tick()
    {
        Shell.Market(
            "item,floor,cap,units\n\"é, \"\"x\"\"\",0.25,,1\nb,1,1.5,0\n",
            "buyer,\"é, \"\"x\"\"\",b\nme,10.25,\nyou,20,3\n");
        string entry = TestBuyer.Entry("buyers = me, settings { factor = 33%, code = 007, on = true, list = [1, a] }");
        string scenario = Shell.Write("s.conf", $"market = market, tick = 0.05, seed = 1, strategies = [{entry}]");

        // 33% of 10.25 is 3.3825, and the other buyer pays what this one stops at.
        Assert.Equal(3.35m, (decimal)Shell.Json("run", scenario)["items"][0]["price"]);
        AssertJson(
            """
            [{"type": "market", "protocol": 1, "tick": 0.05,
              "settings": {"factor": 0.33, "code": "007", "on": true, "list": [1, "a"]},
              "items": [{"item": "é, \"x\"", "floor": 0.25, "cap": null, "units": 1},
                        {"item": "b", "floor": 1, "cap": 1.5, "units": 0}]},
             {"type": "values", "buyer": "me", "group": null, "values": {"é, \"x\"": 10.25}, "memory": null,
              "published": []}]
            """,
            new JsonArray([.. Shell.Messages()]));
    }

    [Theory]
    [InlineData("actors")]
    [InlineData("direct")]
    public void A_program_that_answers_round_by_round_is_sent_the_history_of_its_auction(string engine)
    {
        string scenario = Shell.OnPaper(TestBuyer.Entry("buyers = 3, answers = demands"));

        var result = Shell.Json("run", scenario, "--order", "paper", "--engine", engine);

        Assert.Equal([5, 4, 4, 7], result["items"].AsArray().Select(item => (int)item["price"]));
        var asked = Shell.Messages("demand");
        Assert.Equal([0, 1, 2, 3, 4, 4, 5, 6], asked.Select(message => (int)message["round"]));
        Assert.Equal(Enumerable.Range(0, 8), asked.Select(message => message["history"].AsArray().Count));
        AssertJson("""["c"]""", asked[5]["rationed"]);
        AssertJson(
            """{"round": 5, "prices": {"a": 5, "b": 4, "c": 4, "d": 6}, "rationed": ["c"], "demand": ["b", "d"]}""",
            asked[7]["history"][6]);
    }

    [Fact]
    public void A_program_may_ask_not_to_be_sent_what_it_does_not_read()
    {
        string entry = TestBuyer.Entry("buyers = 3, answers = demands, settings.omit = [history, published]");

        Shell.Json("run", Shell.OnPaper(entry));

        Assert.Equal(
            ["type", "buyer", "group", "values", "memory", "round", "prices", "rationed"],
            Shell.Messages("demand")[^1].AsObject().Select(field => field.Key));
    }

    [Theory]
    [InlineData("actors")]
    [InlineData("direct")]
    public void A_learner_gets_her_memory_back_and_a_newcomer_reads_the_last_eight_launches(string engine)
    {
        bench.Run($$"""
            generate { buyers = 30, items = 2, units = 1, scale = 100 }, band-scale = 0, launches.count = 11
            strategies = [{{TestBuyer.Entry("share = 1")}}]
            replications = 1, baselines = off, seed = 1, engine = {{engine}}
            """).Succeeded();

        // The program counts a lesson after each odd failure, and replies {} after each even one.
        var lessons = Shell.Messages("learn");
        Assert.Equal(11 * 28, lessons.Count);
        Assert.All(lessons, lesson =>
            Assert.Equal((int)lesson["result"]["failures"] / 2, (int?)lesson["memory"]?["lessons"] ?? 0));
        var newcomers = Shell.Messages("values").Where(message => message["memory"] is null).ToList();
        Assert.Equal(
            [.. Enumerable.Repeat(0, 30), 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8, 8, 8, 8, 8],
            newcomers.Select(message => message["published"].AsArray().Count).Order());
        AssertJson($"{lessons[0]["result"]["published"]}", newcomers[30]["published"][0]);
        Assert.Equal(30, (int)newcomers[30]["published"][0]["strategies"]["program"]["buyers"]);
    }

    [Fact]
    public void The_market_is_sent_again_only_when_the_items_change()
    {
        string scenario = File.ReadAllText(Shell.OnPaper(TestBuyer.Entry("buyers = 1")));

        bench.Run($"{scenario}, replications = 3, sweep.band-scale = [0, 1]", "out", "--parallel", "1").Succeeded();

        var caps = Shell.Messages().Select(message => (int?)message["items"]?[2]["cap"]).OfType<int>().ToList();
        Assert.Equal([1, 4], caps.Distinct());
        Assert.DoesNotContain(caps.Zip(caps.Skip(1)), pair => pair.First == pair.Second);
        Assert.Single(Shell.Processes());
    }

    [Theory]
    [InlineData("expect")]
    [InlineData("game")]
    [InlineData("manipulate --buyer 1")]
    public void Every_analysis_gives_the_figures_of_the_built_in_strategy(string command)
    {
        string[] words = [.. command.Split(' '), "--format", "csv"];
        string program = Shell.OnPaper(TestBuyer.Entry("buyers = 5, name = shade, settings.factor = 0.7"));
        string builtIn = Shell.OnPaper("{ buyers = 5, kind = shade, factor = 0.7 }", "built-in.conf");

        Assert.Equal(Shell.Run([.. words, builtIn]).Succeeded(), Shell.Run([.. words, program]).Succeeded());
        Assert.InRange(Shell.Messages("values").Count, 1, 5);
    }

    [Fact]
    public void The_scenario_saved_with_an_experiment_runs_the_program_in_its_own_folder()
    {
        bench.Run(File.ReadAllText(Shell.OnPaper(TestBuyer.Entry("buyers = 1"))) + ", replications = 1").Succeeded();

        Shell.Json("run", Shell.PathOf("out/scenario.json"));

        Assert.Equal(2, Shell.Processes().Length);
    }

    [Theory]
    [InlineData("script.txt")]
    [InlineData("helper.txt")]
    public void A_changed_script_stops_a_folder_from_resuming(string changed)
    {
        Array.ForEach(["script.txt", "helper.txt"], file => Shell.Write(file, "first"));
        string entry = TestBuyer.Entry("buyers = 1, files = helper.txt", "script.txt");
        string scenario = File.ReadAllText(Shell.OnPaper(entry)) + ", replications = 1";
        bench.Run(scenario).Succeeded();
        Assert.Contains("Resuming", bench.Run(scenario).Error);

        Shell.Write(changed, "second");

        bench.Run(scenario).Failed(2, "a different experiment");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_saved_result_is_never_allowed_to_name_a_program_to_run(bool onMenu)
    {
        string scenario = Shell.OnPaper(onMenu
            ? $"{{ share = 1, kind = imitate, explore = 0, menu = [{TestBuyer.Entry("share = 1")}] }}"
            : TestBuyer.Entry("buyers = 1"));
        string result = Shell.PathOf("result.json");
        Shell.Run("run", scenario, "--output", result).Succeeded();

        Shell.Run("verify", Shell.Paper, result).Failed(2, "Give the scenario that names it");
        Assert.Single(Shell.Processes());
        Shell.Run("verify", scenario, result).Succeeded();
    }

    private static void AssertJson(string expected, JsonNode actual) =>
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(expected), actual), actual.ToJsonString());
}
