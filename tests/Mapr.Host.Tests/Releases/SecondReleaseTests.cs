using Mapr.Core.Chance;

namespace Mapr.Host.Tests.Releases;

public sealed class SecondReleaseTests() : ReleaseTests("1.1.0")
{
    [Theory]
    [InlineData("town", "mapr.json")]
    [InlineData("town", "priority.json")]
    [InlineData("town", "lottery.json")]
    [InlineData("rules.conf", "random-order.json")]
    [InlineData("shares.conf", "shares.json")]
    [InlineData("liars.conf", "liars.json")]
    public void A_saved_result_is_verified(string market, string result) => AssertVerifies(market, result);

    [Theory]
    [InlineData("mapr.json", "run rules.conf --mechanism mapr --seed 6")]
    [InlineData("priority.json", "run rules.conf --mechanism priority --seed 6")]
    [InlineData("lottery.json", "run rules.conf --mechanism lottery --seed 6")]
    [InlineData("random-order.json", "run rules.conf --lottery-order random --seed 6")]
    [InlineData("shares.json", "run shares.conf --seed 6")]
    [InlineData("priority-sampled.json", "expect rules.conf --mechanism priority --runs 40 --seed 2")]
    [InlineData("paper-game.json", "game paper --play inflate --seed 1")]
    [InlineData("town-game.json", "game town --play inflate --runs 640 --seed 1")]
    public void A_command_gives_every_field_that_it_gave(string result, string command) =>
        AssertRepeats(result, command);

    [Fact]
    public void An_interrupted_series_of_launches_is_finished_as_the_release_finished_it()
    {
        var run = Shell.Run("experiment", PathOf("series.conf"), "--output", PathOf("series-interrupted"));

        run.Succeeded();
        Assert.Contains("Resuming: 3 of 8 runs already done", run.Error);
        AssertKeepsRows("series-finished/runs.csv", "series-interrupted/runs.csv");
        AssertKeepsRows("series-finished/launches.csv", "series-interrupted/launches.csv");
    }

    [Fact]
    public void Informed_and_best_response_buyers_finish_an_experiment_as_they_began_it()
    {
        var resumed = Shell.Run("experiment", PathOf("liars.conf"), "--output", PathOf("liars-interrupted"));
        var fresh = Shell.Run("experiment", PathOf("liars.conf"), "--output", PathOf("fresh"));

        AssertKeepsRows("liars-finished/runs.csv", "liars-interrupted/runs.csv");
        Assert.Contains("as they did up to Mapr 1.1", resumed.Error);
        Assert.DoesNotContain("1.1", fresh.Error);
        Assert.NotEqual(Bench.Files("fresh")["runs.csv"], Bench.Files("liars-interrupted")["runs.csv"]);
    }

    [Fact]
    public void A_finished_folder_opens_and_its_scenario_repeats_it()
    {
        Shell.Run("experiment", PathOf("switch-finished/scenario.json"), "--output", PathOf("again")).Succeeded();
        AssertKeepsRows("switch-finished/runs.csv", "again/runs.csv");

        File.Copy(PathOf("switch-finished/runs.csv"), PathOf("released.csv"));
        var reopened = Shell.Run("experiment", PathOf("switch.conf"), "--output", PathOf("switch-finished"));
        Assert.Contains("Resuming: 9 of 9 runs", reopened.Error);
        AssertKeepsRows("released.csv", "switch-finished/runs.csv");
    }

    // The files above show that each stream is still used for its purpose. These pin the streams themselves.
    [Theory]
    [InlineData("lottery-order", 198400775745555, "54206317")]
    [InlineData("shares/2", 151703567663379, "76205314")]
    [InlineData("arrivals", 94083848812096, "12367504")]
    [InlineData("launch/2", 108087459905129, "03276415")]
    [InlineData("switch/inflate", 112240968777114, "02356417")]
    [InlineData("shares/newcomer/1", 68019682874175, "14260735")]
    [InlineData("imitate/1/b1", 45652632471371, "13065472")]
    public void A_seeded_stream_has_the_values_that_it_had(string purpose, ulong seed, string shuffle)
    {
        Assert.Equal(seed, Draws.Derive(7, $"{purpose}"));
        Assert.Equal(shuffle, string.Concat(new SeededRandom(seed).Shuffled(8)));
    }

    [Fact]
    public void A_queue_with_unequal_chances_is_the_one_that_it_was() =>
        Assert.Equal([3, 2, 4, 5, 1, 0, 7, 6], Orderings.Draw([1, 3, 1, 2, 5, 1, 1, 4], Draws.Derive(7, $"queue")));
}
