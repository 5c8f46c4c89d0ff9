using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Mapr.Host.Tests.Commands;

public sealed class PlayTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData("actors", "")]
    [InlineData("direct", "\n#3\nc, d\n")]
    [InlineData("actors", "pass\npass\npass\npass\npass\npass\n")]
    public void Sincere_answers_give_the_result_of_run(string engine, string typed)
    {
        var played = Play(typed, "--seed", "2", "--engine", engine, "--format", "json");
        var (result, expected) = (JsonNode.Parse(played.Succeeded()), Shell.Json("run", Shell.Paper, "--seed", "2"));

        Assert.All(["items", "buyers", "lotteries"], table => Assert.Equal($"{expected[table]}", $"{result[table]}"));
        Shell.Run("verify", Shell.Paper, shell.Write("played.json", played.Output)).Succeeded();
        Assert.Contains("All your answers were sincere", played.Error);
    }

    [Fact]
    public void The_papers_lie_pays_on_a_lucky_seed_and_cannot_be_caught()
    {
        string shown = Play("c\nc\nc\nc\n", "--seed", "5").Succeeded();

        Assert.Contains("You get c at 4, won by lot among 3 entrants, for a profit of 1.", shown);
        Assert.Contains("would have given you nothing, for a profit of 0.", shown);
        Assert.Contains("Lying gained you 1.", shown);
        Assert.Contains("The seller could not have caught you", shown);
    }

    [Fact]
    public void The_papers_inconsistent_reports_are_caught() => Assert.Contains(
        "The seller could have caught you in round 3: no value function demands {c, d} in round 2 and {c} in round 3.",
        Play("c\nc\nc,d\nc\n", "--seed", "1").Succeeded());

    [Fact]
    public void She_sees_the_draw_and_her_notice_and_a_mistake_is_asked_again()
    {
        string shown = Play("c\ncc\nc,\nC\nc\nc\nc\nc\nnothing\n", "--seed", "2").Succeeded();

        Assert.Matches(
            new Regex(
                @"Round 1.*no item 'cc'\. Did you mean 'c'\?.*A comma must stand between two names.*Round 2.*Round 3"
                + @".*Draw 1, for c: buyer 2 won among 3 entrants.*Round 4.*Rationing notice: c is sold"
                + @".*Round 4, again.*c is sold, and you may no longer demand it.*\]: nothing",
                RegexOptions.Singleline),
            shown);
    }

    [Fact]
    public void A_pass_stops_at_each_change_in_a_market_of_thousands_of_rounds()
    {
        string market = shell.Market(
            "item,floor,cap\n\"Flat, large\",0,90.00\nnothing,10,10\n",
            "buyer,\"Flat, large\",nothing\n1,50.01,30\n2,100,\n3,100,\n");

        string shown = Shell.Type(
            "flat, large\npass\npass\npass\n\"nothing\"\npass\n", "play", market, "--buyer", "1", "--seed", "1")
            .Succeeded();

        Assert.Equal(
            [
                "Round 0",
                "Round 1",
                "Round 3,001. Taking nothing is now among your best choices.",
                "Round 5,002. The price of Flat, large is now more than it is worth to you.",
                "Round 9,000. The price of Flat, large has reached its cap.",
                "Round 9,001",
            ],
            Regex.Matches(shown, @"(?m)^Round [^\r\n]*").Select(heading => heading.Value));
        Assert.Contains("You get nothing at 10.00, for a profit of 20.00.", shown);
    }

    [Theory]
    [InlineData("--mechanism priority", "answers round by round")]
    [InlineData("--cluster 127.0.0.1:1", "Leave out --cluster")]
    [InlineData("--max-rounds 2", "--round")]
    public void What_cannot_be_played_is_refused_before_any_question(string flags, string reason)
    {
        var refusal = Play("", ["--seed", "1", .. flags.Split(' ')]);

        refusal.Failed(2, reason);
        Assert.Empty(refusal.Output);
    }

    private static Shell.Result Play(string typed, params string[] flags) =>
        Shell.Type(typed, ["play", Shell.Paper, "--buyer", "1", .. flags]);
}
