using Mapr.Experiments.Games;
using Mapr.Experiments.Scenarios;

namespace Mapr.Host.Tests.Commands;

/// <summary>Markets on which a weak search, or a noisy sample, once led to a wrong conclusion about lying.</summary>
public sealed class LyingFindingsTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public void In_random_order_the_estimate_finds_the_many_who_gain_and_real_auctions_agree()
    {
        var result = Shell.Json(
            "manipulate", Finding("random-estimate"), "--all", "--estimate", "--lottery-order", "random");
        var best = result["buyers"][0];

        Assert.InRange((int)result["summary"]["couldGain"], 35, 55);
        Assert.False((bool)result["trial"]["contradictsEstimate"]);
        Assert.Equal("b80", (string)best["buyer"]);
        Assert.InRange((double)best["gain"]["profit"], 200, 260);
    }

    [Fact]
    public void An_estimate_that_real_auctions_contradict_says_so_first()
    {
        // The estimate takes a buyer who is tied between two items to miss the first lottery. Here all are tied, so all
        // are in it.
        string market = shell.Market("item,floor,cap\na,0,0\nb,0,0\n", "buyer,a,b\nx,9,9\ny,5,5\nz,5,5\n");
        string[] lines = Shell.Run("manipulate", market, "--all", "--estimate").Succeeded().Split('\n');

        Assert.StartsWith("Real auctions disagree with this estimate", lines[2]);
    }

    [Fact]
    public void A_sampled_game_keeps_two_strict_equilibria_apart()
    {
        var found = Shell.Json("game", Finding("game-merge"), "--play", "inflate", "--runs", "2000", "--seed", "13")
            ["equilibria"].AsArray();

        Assert.Equal(["stable", "unstable", "stable"], found.Select(one => (string)one["stability"]));
        Assert.Equal([0, 0.6, 1], found.Select(one => Math.Round((double)one["shares"]["inflate"], 1)));
    }

    [Fact]
    public void A_game_counts_the_auctions_that_informed_buyers_need_against_its_budget()
    {
        var scenario = new ScenarioBuilder(Shell.Paper).Build();
        int RunsOf(string play, bool varies) => new Game(scenario, play).DefaultRuns(cost: 2000, varies);

        Assert.Equal(RunsOf("inflate", varies: true), RunsOf("informed", varies: false));
        Assert.InRange(RunsOf("inflate", varies: true) / RunsOf("informed", varies: true), 5, 10);
    }

    [Fact]
    public void Inflating_without_loss_is_described_as_what_it_does()
    {
        // Her favourite is a, which leaves 10 at its floor. At the caps a leaves 2 and b leaves 7, so she holds b.
        string[] run = ["run", Finding("inflate-words"), "--strategy", "x=inflate:avoid-loss=true", "--seed", "1"];
        string text = Shell.Run(run).Succeeded();

        Assert.Contains("holds on to the item that leaves her most at its cap", text);
        Assert.DoesNotContain("favourite", text);
        Assert.Equal(("b", 2), Shell.Json(run)["lotteries"].AsArray()
            .Select(draw => ((string)draw["item"], (int)draw["entrants"])).Single(draw => draw.Item1 == "b"));
    }

    private static string Finding(string name) => Path.Join(Shell.Repository, "tests", "Findings", name);
}
