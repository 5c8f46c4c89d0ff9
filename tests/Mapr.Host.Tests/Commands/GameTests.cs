using Mapr.Core;
using Mapr.Experiments.Games;
using Mapr.Experiments.Scenarios;

namespace Mapr.Host.Tests.Commands;

public sealed class GameTests : IDisposable
{
    private readonly Shell shell = new();

    // Inflating pays here only once about half of the others do it.
    private string Tipping => shell.Market(
        "item,floor,cap\na,0,7\nb,0,9\nc,0,11\n", "buyer,a,b,c\nw,7,10,10\nx,13,16,6\ny,14,7,15\nz,10,12,7\n");

    public void Dispose() => shell.Dispose();

    [Fact]
    public void The_papers_market_is_solved_exactly()
    {
        var game = Shell.Json("game", Shell.Paper, "--play", "inflate", "--play", "shade:factor=0.8");
        var only = Assert.Single(game["equilibria"].AsArray());
        var all = Shell.Json("expect", Shell.Paper, "--strategy", "100%=inflate");

        Assert.True((bool)game["exact"]);
        Assert.Equal("""{"sincere":0,"inflate":1,"shade":0}""", only["shares"].ToJsonString());
        Assert.Equal(all["buyers"].AsArray().Sum(buyer => (double)buyer["profit"]), (double)only["buyerSurplus"], 6);
        Assert.Equal((0, true), ((double)only["regret"], (bool)only["stable"]));
    }

    [Fact]
    public void Sampling_finds_the_three_equilibria_that_enumeration_does()
    {
        var exact = Shell.Json("game", Tipping, "--play", "inflate")["equilibria"].AsArray();
        var game = Shell.Json("game", Tipping, "--play", "inflate", "--runs", "30000", "--seed", "5");
        var sampled = game["equilibria"].AsArray();
        var truth = new Game(new ScenarioBuilder(Tipping).Build(), "inflate").Solve().Model;

        Assert.Equal((false, 5), ((bool)game["exact"], (int)game["seed"]));
        Assert.Equal([true, false, true], exact.Select(found => (bool)found["stable"]));
        Assert.Equal(exact.Select(found => $"{found["stability"]}"), sampled.Select(found => $"{found["stability"]}"));
        Assert.All(exact.Zip(sampled), pair =>
        {
            Assert.Equal((double)pair.First["shares"]["inflate"], (double)pair.Second["shares"]["inflate"], 0.1);
            Assert.Equal((double)pair.First["welfare"], (double)pair.Second["welfare"], 0.5);
            double[] shares = [.. pair.Second["shares"].AsObject().Select(share => (double)share.Value)];
            Assert.InRange(
                truth.Regret(shares), (double)pair.Second["regretInterval"][0],
                    (double)pair.Second["regretInterval"][1]);
        });
        Assert.True((double)sampled[1]["regretInterval"][1] > 0);
    }

    [Fact]
    public void Where_lying_cannot_pay_sincerity_stands_whatever_the_noise()
    {
        string scenario = shell.Write("town.conf", "generate { buyers = 20, items = 3, units = 2, scale = 50 }");
        var first = Shell.Json("game", scenario, "--play", "inflate", "--mechanism", "priority", "--runs",
            "800")["equilibria"][0];

        Assert.Equal((1, 0), ((double)first["shares"]["sincere"], (double)first["regret"]));
    }

    [Fact]
    public void Two_plays_of_one_kind_keep_their_settings_as_names_and_each_has_a_chart()
    {
        string page = shell.PathOf("game.html");
        var game = Shell.Json("game", Tipping, "--play", "inflate", "--play", "inflate:item=b", "--report", page);

        Assert.Equal(["sincere", "inflate", "inflate:item=b"],
            game["equilibria"][0]["shares"].AsObject().Select(share => share.Key));
        Assert.Contains("share of the others who play inflate<", File.ReadAllText(page));
    }

    [Theory]
    [InlineData("sincere", "Name a strategy")]
    [InlineData("inflat", "Did you mean 'inflate'?")]
    [InlineData("inflate:share=10%", "share")]
    [InlineData("inflate:item=z", "not an item")]
    [InlineData("best-response", "cannot be on a menu")]
    public void A_bad_menu_is_refused(string play, string message) =>
        Shell.Run("game", Shell.Paper, "--play", play).Failed(2, message);

    [Fact]
    public void It_stops_when_it_is_cancelled()
    {
        using var stop = new CancellationTokenSource();
        var game = new Game(new ScenarioBuilder(Shell.Paper).Build(), "inflate") { Runs = 10_000_000 };

        Assert.ThrowsAny<OperationCanceledException>(() => game.Solve(new OnPlaying(stop), stop.Token));
    }

    private sealed class OnPlaying(CancellationTokenSource stop) : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value)
        {
            if (value.ShareDone > 0)
            {
                stop.Cancel();
            }
        }
    }
}
