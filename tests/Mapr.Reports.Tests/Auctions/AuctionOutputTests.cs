using System.Text.RegularExpressions;
using Mapr.Core.Auction;
using Mapr.Reports.Auctions;

namespace Mapr.Reports.Tests.Auctions;

public sealed class AuctionOutputTests : IDisposable
{
    private readonly Pages pages = new();

    public void Dispose() => pages.Dispose();

    [Fact]
    public void A_long_trace_reaches_the_lotteries_and_the_end()
    {
        string scenario = pages.Write("town.conf",
            "generate { preset = town, buyers = 2000, items = 100, units = 5 }, seed = 1");
        var outcome = pages.Run(scenario).Outcome;
        int firstDraw = Trace.Of(outcome, []).First(round => round.Lottery is not null).Round;
        int[] shown = [.. TraceExcerpt.Of(outcome, [6]).Select(round => round.Round)];

        Assert.InRange(firstDraw, TraceExcerpt.MostRounds, int.MaxValue);
        Assert.Subset(shown.ToHashSet(), new HashSet<int> { 0, firstDraw, outcome.Rounds - 1 });
        Assert.InRange(shown.Length, 20, TraceExcerpt.MostRounds);
    }

    [Fact]
    public void A_fixed_price_is_counted_once_and_has_no_chart()
    {
        string market = pages.Market(
            "item,floor,cap\nfixed,3,3\ncapped,1,2\nidle,1,9\n",
                "buyer,fixed,capped,idle\nw,9,,\nx,9,,\ny,,9,\nz,,9,\n");
        string page = pages.Auction(market, "seed=1").ToHtml();

        Assert.Contains("Of 3 items, 1 has a fixed price, 1 rose to its cap, 1 stayed at its floor.", page);
        Assert.Equal(
            ["capped"], Regex.Matches(page, @"The price of (\w+) by round").Select(chart => chart.Groups[1].Value));
        Assert.DoesNotContain("by round", pages.Auction(market, "mechanism=lottery").ToHtml());
    }

    [Fact]
    public void A_page_has_no_chart_of_one_bar_and_cuts_no_name()
    {
        const string Name = "A flat with a name far longer than a label";
        string market = pages.Market(
            $"item,cap\n{Name},5\n", $"buyer,{Name}\n"
                + string.Concat(Enumerable.Range(0, 20).Select(buyer => $"b{buyer},9\n")));
        string page = pages.Auction(market, "seed=1").ToHtml();

        Assert.Contains("<h1>market: one auction</h1>", page);
        Assert.Contains($"<b>{Name}</b>", page);
        Assert.DoesNotContain("…", page);
        Assert.DoesNotContain("Profit by", page);
    }

    [Fact]
    public void A_page_says_what_each_strategy_does() => Assert.Contains(
        "A buyer who plays timid acts as if every item were worth 80% of its value.",
        pages.Auction(Scratch.Paper, "strategies=[{ buyers = 1, kind = shade, factor = 0.8, name = timid }]").ToHtml());
}
