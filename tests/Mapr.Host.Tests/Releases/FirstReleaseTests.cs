using Mapr.Core.Chance;
using Mapr.Core.Strategies;

namespace Mapr.Host.Tests.Releases;

public sealed class FirstReleaseTests() : ReleaseTests("1.0.0")
{
    [Theory]
    [InlineData("rooms", "rooms.json")]
    [InlineData("paper", "paper.json")]
    [InlineData("strategies.conf", "strategies.json")]
    [InlineData("groups.conf", "groups.json")]
    public void A_saved_result_is_verified(string market, string result) => AssertVerifies(market, result);

    [Theory]
    [InlineData("rooms.json", "run rooms --seed 3")]
    [InlineData("paper.json", "run paper --order paper --seed 2 --strategy 1=as-if:c=7")]
    [InlineData("strategies.json", "run strategies.conf --seed 18446744073709551615")]
    [InlineData("groups.json", "run groups.conf --seed 4")]
    [InlineData("rooms-expect.json", "expect rooms")]
    [InlineData("rooms-sampled.json", "expect rooms --runs 50 --seed 2")]
    [InlineData("paper-manipulate.json", "manipulate paper --all")]
    public void A_command_gives_every_field_that_it_gave(string result, string command) =>
        AssertRepeats(result, command);

    [Fact]
    public void A_seed_generates_the_same_market()
    {
        string flags = "--buyers 12 --items 4 --units 2 --choices 3 --values income --scale 100 --seed 5 --output";
        Shell.Run(["generate", .. flags.Split(' '), PathOf("again")]).Succeeded();
        Assert.Equal(Bench.Files("generated"), Bench.Files("again"));
    }

    [Theory]
    [InlineData("long.conf")]
    [InlineData("long-interrupted/scenario.json")]
    public void An_interrupted_folder_is_finished_as_the_release_finished_it(string scenario)
    {
        var run =
            Shell.Run("experiment", PathOf(scenario), "--engine", "direct", "--output", PathOf("long-interrupted"));

        run.Succeeded();
        Assert.Contains("Resuming: 6 of 16 runs already done", run.Error);
        AssertKeepsRows("long-finished/runs.csv", "long-interrupted/runs.csv");
    }

    [Theory]
    [InlineData("sweep")]
    [InlineData("files")]
    public void A_finished_folder_opens_and_its_scenario_repeats_it(string name)
    {
        Shell.Run("experiment", PathOf($"{name}-finished/scenario.json"), "--output", PathOf("again")).Succeeded();
        AssertKeepsRows($"{name}-finished/runs.csv", "again/runs.csv");

        var reopened = Shell.Run("experiment", PathOf($"{name}.conf"), "--output", PathOf($"{name}-finished"));
        Assert.Matches(@"Resuming: (\d+) of \1 runs", reopened.Error);
        Assert.Equal(Bench.Files("again")["summary.csv"], Bench.Files($"{name}-finished")["summary.csv"]);
    }

    [Fact]
    public void A_stored_run_keeps_its_figures_and_gains_the_incentive()
    {
        string journal = PathOf("sweep-finished/journal.jsonl");
        File.WriteAllText(journal, File.ReadAllText(journal).Replace("\"questions\":", "\"questions\":777"));

        Shell.Run("experiment", PathOf("sweep.conf"), "--output", PathOf("sweep-finished")).Succeeded();

        Assert.All(Bench.Table("sweep-finished/runs.csv").Where(row => row["treatment"] == "auction"), row =>
        {
            Assert.StartsWith("777", row["questions"]);
            Assert.Contains(row, cell => cell.Key.StartsWith("incentive_", StringComparison.Ordinal)
                && cell.Value != "");
        });
    }

    [Fact]
    public void Every_seeded_stream_has_the_values_that_it_had()
    {
        Assert.Equal([107, 660, 959, 267, 107], Enumerable.Range(1, 5).Select(draw => Draws.Pick(7, draw, 1000)));
        Assert.Equal(239370774406779UL, Draws.Derive(7, $"replication/{1}"));
        Assert.Equal([2, 3, 4, 5, 1, 0, 6, 7], new SeededRandom(Draws.Derive(7, $"queue")).Shuffled(8));
        Assert.Equal([2, 1, 4, 7, 5, 3, 6, 0], new SeededRandom(Draws.Derive(7, $"shares")).Shuffled(8));
        Assert.Equal(
            [5, 7, 8, 0],
            new StrategyProfile(PaperExample.Market).With("2", new NoisyStrategy(1, seed: 7))
                .ActedValuesOf(1).Entries.Select(entry => entry.Value));
    }
}
