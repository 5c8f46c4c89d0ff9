using System.Text.RegularExpressions;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Reports.Auctions;

namespace Mapr.Reports.Tests.Auctions;

public sealed class ExplanationTests : IDisposable
{
    private readonly Pages pages = new();

    public void Dispose() => pages.Dispose();

    [Theory]
    [InlineData(AuctionOrder.PricesFirst, LotteryOrder.Listed)]
    [InlineData(AuctionOrder.PricesFirst, LotteryOrder.Random)]
    [InlineData(AuctionOrder.Paper, LotteryOrder.Listed)]
    public void Those_said_to_be_in_a_draw_are_its_entrants(AuctionOrder order, LotteryOrder calls) =>
        new RandomMarkets(10, 4, 3, Rules: true).ForAll(500, (market, settings) =>
        {
            var outcome = DirectEngine.Run(
                new(market), settings with { Order = order, LotteryOrder = calls, KeepLog = true });
            DrawStory[] stories = [.. market.Buyers.Select((_, buyer) => new DrawStory(outcome, buyer))];

            foreach (var (draw, lottery) in outcome.Lotteries.Index())
            {
                int[] entrants = [.. Enumerable.Range(0, stories.Length)
                    .Where(buyer => stories[buyer].Draws[draw].ReasonForAbsence is null)];
                Assert.Contains(lottery.Winner, entrants);
                Assert.Equal(lottery.Entrants, entrants.Length);
                Assert.Equal(stories[0].Draws[draw].Chances, entrants.Sum(market.Rules.ChancesOf));
            }
        });

    [Fact]
    public void Whoever_a_queue_rations_learns_who_came_before_her_and_why() =>
        new RandomMarkets(10, 4, 3, Rules: true).ForAll(500, (market, settings) =>
        {
            var outcome = DirectEngine.Run(new(market), settings with { Mechanism = Mechanism.Priority });

            for (int buyer = 0; buyer < market.Buyers.Count; buyer++)
            {
                var refusals = Regex.Matches(
                    Explain(outcome, buyer), @"she was (\d+)\w\w; its last .*? to the (\d+)\w\w, buyer \w+(.)");
                Assert.Equal(outcome.RationedOf(buyer).Count, refusals.Count);
                Assert.All(refusals, refusal => Assert.True(
                    refusal.Groups[3].Value == ","
                        || int.Parse(refusal.Groups[2].Value, null) < outcome.PlaceOf(buyer)));
            }
        });

    [Fact]
    public void A_buyer_is_told_which_draws_she_never_entered()
    {
        var market = new MarketBuilder().AddItem("a", 0, 0).AddItem("b", 0, 0)
            .AddBuyer("me", 4, 5).AddBuyer("x", 5, null).AddBuyer("y", 5, null).AddBuyer("z", null, 5).Build();
        var outcome = Enumerable.Range(1, 20)
            .Select(seed => DirectEngine.Run(new(market), new() { Seed = (ulong)seed }))
            .First(lost => lost.Allocation[0] == Item.Nothing);

        Assert.Contains("She was not in draw 1: at the prices of the time she asked for b instead.",
            Explain(outcome, 0));
        Assert.Contains("She was in draw 2, as one of 2 entrants, and lost.", Explain(outcome, 0));
    }

    [Theory]
    [InlineData("groups.low.reserve=1", "She was not in draw 1: only group low could enter")]
    [InlineData("groups.low.priority=3", "only buyers with priority 3 could enter, and she has no priority.")]
    [InlineData("groups.low.chances=1000", "She was in draw 1, with 1 of the 1,001 chances, and lost.")]
    [InlineData("groups.low.reserve=1 mechanism=lottery", "buyer x, from the reserve for group low.")]
    [InlineData("groups.low.priority=3 mechanism=priority", "buyer x, who has priority 3 where she has no priority.")]
    [InlineData("groups.low.chances=1000 mechanism=priority", "she was 2nd; its last unit went to the 1st, buyer x.")]
    public void A_rule_that_kept_her_out_is_named(string keys, string sentence)
    {
        string market = pages.Market("item,cap\na,1\n", "buyer,a\nme,5\nx,5\n");
        pages.Write("market/buyers.csv", "buyer,group\nme,high\nx,low\n");

        Assert.Contains(sentence, Explain(pages.Run(market, ["seed=1", .. keys.Split(' ')]).Outcome, 0));
    }

    private static string Explain(Outcome outcome, int buyer) =>
        string.Join('\n', new AuctionReport(outcome, "market") { Explained = buyer }.Explain(buyer));
}
