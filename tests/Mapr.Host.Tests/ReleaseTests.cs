using System.Text.Json.Nodes;
using Mapr.Core.Chance;
using Mapr.Core.Strategies;
using Mapr.Host.Tests.Experiments;

namespace Mapr.Host.Tests;

/// <summary>
/// Everything here was written by release 1.0.0, and must open, resume and repeat in every later one.
/// </summary>
public sealed class ReleaseTests : IDisposable
{
    private readonly Bench bench = new();
    private readonly Shell shell;

    public ReleaseTests()
    {
        shell = bench.Shell;
        shell.CopyRelease("1.0.0");
    }

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("rooms", "rooms.json")]
    [InlineData("paper", "paper.json")]
    [InlineData("strategies.conf", "strategies.json")]
    [InlineData("groups.conf", "groups.json")]
    public void A_saved_result_is_verified(string market, string result) =>
        Assert.Contains("Verified", Shell.Run("verify", PathOf(market), PathOf(result)).Succeeded());

    [Theory]
    [InlineData("rooms.json", "run rooms --seed 3")]
    [InlineData("paper.json", "run paper --order paper --seed 2 --strategy 1=as-if:c=7")]
    [InlineData("strategies.json", "run strategies.conf --seed 18446744073709551615")]
    [InlineData("groups.json", "run groups.conf --seed 4")]
    [InlineData("rooms-expect.json", "expect rooms")]
    [InlineData("rooms-sampled.json", "expect rooms --runs 50 --seed 2")]
    [InlineData("paper-manipulate.json", "manipulate paper --all")]
    public void A_command_gives_every_field_that_it_gave(string result, string command)
    {
        string[] words = command.Split(' ');
        words[1] = PathOf(words[1]);
        AssertKeeps(JsonNode.Parse(File.ReadAllText(PathOf(result))), Shell.Json(words));
    }

    [Fact]
    public void A_seed_generates_the_same_market()
    {
        string flags = "--buyers 12 --items 4 --units 2 --choices 3 --values income --scale 100 --seed 5 --output";
        Shell.Run(["generate", .. flags.Split(' '), PathOf("again")]).Succeeded();
        Assert.Equal(bench.Files("generated"), bench.Files("again"));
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
        Assert.Equal(bench.Files("again")["summary.csv"], bench.Files($"{name}-finished")["summary.csv"]);
    }

    [Fact]
    public void A_stored_run_keeps_its_figures_and_gains_the_incentive()
    {
        string journal = PathOf("sweep-finished/journal.jsonl");
        File.WriteAllText(journal, File.ReadAllText(journal).Replace("\"questions\":", "\"questions\":777"));

        Shell.Run("experiment", PathOf("sweep.conf"), "--output", PathOf("sweep-finished")).Succeeded();

        Assert.All(bench.Table("sweep-finished/runs.csv").Where(row => row["treatment"] == "auction"), row =>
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

    /// <summary>Fields may be added, and measures of work may change.</summary>
    private static void AssertKeeps(JsonNode released, JsonNode now)
    {
        if (released is JsonObject fields)
        {
            Assert.All(
                fields.Where(field => field.Key is not ("rounds" or "questions" or "tried")),
                field => AssertKeeps(field.Value, now[field.Key]));
        }
        else if (released is JsonArray rows)
        {
            Assert.Equal(rows.Count, now.AsArray().Count);
            Assert.All(rows.Zip(now.AsArray()), pair => AssertKeeps(pair.First, pair.Second));
        }
        else
        {
            Assert.Equal(released?.ToJsonString(), now?.ToJsonString());
        }
    }

    private void AssertKeepsRows(string released, string now)
    {
        var (before, after) = (bench.Table(released), bench.Table(now));
        Assert.Equal(before.Count, after.Count);
        Assert.All(before.Zip(after), rows => Assert.All(
            rows.First.Where(cell => cell is { Key: not ("rounds" or "questions"), Value: not "" }),
            cell => Assert.Equal(cell.Value, rows.Second[cell.Key])));
    }

    private string PathOf(string name) => name == "paper" ? Shell.Paper : shell.PathOf(name);
}
