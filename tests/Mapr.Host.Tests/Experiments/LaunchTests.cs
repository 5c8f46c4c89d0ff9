using static Mapr.Host.Tests.Experiments.Bench;

namespace Mapr.Host.Tests.Experiments;

public sealed class LaunchTests : IDisposable
{
    private const string Town = """
        generate { buyers = 30, items = 4, units = 2, values = income, scale = 100, bands = narrow }
        replications = 2, seed = 1

        """;

    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("count = 12")]
    [InlineData("count = 12, arrivals = 11, give-up-after = 3, extra-chance-after = 1")]
    [InlineData("count = 12, arrivals = 0, give-up-after = 2")]
    public void Nobody_is_lost_or_counted_twice_under_any_mechanism(string launches)
    {
        bench.Run(Town + $"launches {{ {launches} }}, sweep {{ mechanism = [mapr, priority, lottery] }}").Succeeded();
        var runs = bench.Table("out/launches.csv").Chunk(12).ToList();
        var wholes = bench.Table("out/runs.csv").Where(row => row["treatment"] == "auction");

        Assert.Equal(6, runs.Count);
        Assert.Equal(
            "run cell mechanism replication launch buyers arrived served gave_up mean_wait welfare",
            string.Join(' ', runs[0][0].Keys.Take(11)));
        foreach (var (run, whole) in runs.Zip(wholes))
        {
            double Sum(string column) => run.Sum(row => Number(row[column]));
            double Stay(Dictionary<string, string> row) =>
                Number(row["buyers"]) - Number(row["served"]) - Number(row["gave_up"]);
            Assert.All(run.Zip(run.Skip(1)), pair =>
                Assert.Equal(Stay(pair.First) + Number(pair.Second["arrived"]), Number(pair.Second["buyers"])));
            Assert.Equal(Sum("served") / Sum("arrived"), Number(whole["share_served"]), 9);
            Assert.Equal(Sum("gave_up") / Sum("arrived"), Number(whole["share_gave_up"]), 9);
            Assert.Equal(Stay(run[^1]) / Sum("arrived"), Number(whole["share_waiting"]), 9);
            Assert.Equal(Sum("buyers") / Sum("arrived"), Number(whole["mean_wait_of_all"]), 9);
        }
    }

    [Theory]
    [InlineData("mapr")]
    [InlineData("priority")]
    [InlineData("lottery")]
    public void Identical_buyers_at_a_fixed_price_wait_geometrically(string mechanism)
    {
        string said = Identical($"mechanism = {mechanism}, launches {{ count = 400 }}").Output;
        var runs = bench.Table("out/runs.csv").Where(row => row["treatment"] == "auction").ToList();

        // With 40 buyers and 10 units, the mean is 4 and 1 - 0.75^11 is the first chance above 95%.
        Assert.Equal(4, bench.Table("out/launches.csv").Where(row => Number(row["launch"]) > 40)
            .Average(row => Number(row["mean_wait"])), 0.05);
        Assert.InRange(runs.Average(row => Number(row["long_wait"])), 10.3, 11.2);
        Assert.Contains("no clear drift", said);
    }

    [Fact]
    public void Extra_chances_shorten_the_longest_waits_and_leave_the_mean()
    {
        Identical("launches { count = 200 }, sweep { launches.extra-chance-after = [never, 1] }");
        var changes = bench.Table("out/differences.csv").Where(row => row["treatment"] == "auction")
            .ToDictionary(row => row["measure"]);

        Assert.True(Number(changes["longest_wait"]["high"]) < -5);
        Assert.Equal(0, Number(changes["mean_wait_of_all"]["mean"]));
    }

    [Fact]
    public void A_queue_that_keeps_growing_is_said_not_to_have_settled() => Assert.Contains(
        "It has not settled: in the last quarter the length of the queue was up",
        Identical("launches { count = 20, arrivals = 15 }").Output);

    [Fact]
    public void A_series_is_the_same_on_both_engines_and_when_it_is_resumed()
    {
        const string Series = Town + """
            strategies = [
              { buyers = [b1], kind = best-response, budget = 20 }, { share = 10%, kind = shill }
              { share = 30%, kind = informed }, { share = 30%, kind = imitate, menu = [inflate, informed] }
            ]
            groups.low { chances = 2, reserve = 1 }
            launches { count = 6, extra-chance-after = 1 }
            """;
        bench.Run(Series, "actors").Succeeded();
        bench.Run(Series, "direct", "--engine", "direct").Succeeded();
        string journal = bench.Shell.PathOf("direct/journal.jsonl");
        File.WriteAllLines(journal, File.ReadAllLines(journal)[..2]);

        Assert.Contains("Resuming: 1 of 2", bench.Run(Series, "direct", "--engine", "direct").Error);
        Assert.All(
            ["launches.csv", "runs.csv", "summary.csv", "report.html"],
            file => Assert.Equal(bench.Files("actors")[file], bench.Files("direct")[file]));
    }

    [Fact]
    public void Informed_buyers_start_sincere_and_gain_once_odds_are_published()
    {
        bench.Run("""
            generate { buyers = 90, items = 10, units = 4, choices = 5, values = income, scale = 2000 }
            strategies = [{ share = 10%, kind = informed }]
            launches { count = 30, give-up-after = 1 }, replications = 60, seed = 1, engine = direct, baselines = off
            """).Succeeded();
        var first = bench.Table("out/launches.csv").Where(row => row["launch"] == "1");
        var gain = bench.Table("out/summary.csv")
            .Single(row => (row["measure"], row["versus"]) == ("profit_strategy_informed", "sincere"));

        Assert.All(first, row => Assert.Equal("0", row["incentive_strategy_informed"]));
        Assert.True(Number(gain["low"]) > 10);
    }

    [Theory]
    [InlineData("30%")]
    [InlineData("95%")]
    public void With_fresh_buyers_imitation_settles_near_the_stable_equilibrium_of_the_game(string start)
    {
        // Asking for the lesser item alone pays until too many do it.
        string market = bench.Shell.Market(
            "item,floor,cap,units\na,0,0,1\nb,0,0,1\n", "buyer,a,b\n"
                + string.Concat("pqrstuvwxy".Select(name => $"{name},9,10\n")));
        var stable = Shell.Json("game", market, "--play", "as-if:b=null")["equilibria"].AsArray()
            .Last(found => (bool)found["stable"]);
        bench.Run($$"""
            market = market, launches { count = 300, give-up-after = 1 }
            strategies { share = 1, kind = imitate, speed = 0.02 }
            strategies.menu = [{ kind = as-if, values.b = null, share = {{start}} }]
            replications = 10, seed = 1, engine = direct, baselines = off
            """).Succeeded();
        var late = bench.Table("out/summary.csv").First(row => row["measure"] == "share_strategy_as-if");

        Assert.InRange((double)stable["shares"]["as-if"], 0.3, 0.7);
        Assert.Equal((double)stable["shares"]["as-if"], Number(late["mean"]), tolerance: 0.05);
    }

    [Theory]
    [InlineData("launches { arrivals = 3 }", "'launches.count' is missing")]
    [InlineData("launches { count = 3, give-up = 2 }", "give-up-after")]
    [InlineData("launches { count = 3, give-up-after = 0 }", "from 1")]
    [InlineData("launches { count = 90000, arrivals = 9000000 }", "lets the queue grow to at least")]
    [InlineData("strategies = [{ share = 1, kind = imitate }]", "menu' is missing")]
    [InlineData("strategies = [{ share = 1, kind = imitate, menu = [shade, shade] }]", "a `name` for each")]
    public void A_bad_series_is_refused_before_any_run(string keys, string message)
    {
        bench.Run(Town + keys).Failed(2, message);
        Assert.False(Directory.Exists(bench.Shell.PathOf("out")));
    }

    private Shell.Result Identical(string keys)
    {
        bench.Shell.Market(
            "item,floor,cap,units\nflat,5,5,10\n", "buyer,flat\n"
                + string.Concat(Enumerable.Range(0, 40).Select(buyer => $"b{buyer},9\n")));
        var result =
            bench.Run($"market = market, replications = 8, seed = 1, engine = direct, baselines = off\n{keys}");
        result.Succeeded();
        return result;
    }
}
