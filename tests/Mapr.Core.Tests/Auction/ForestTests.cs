using Mapr.Core.Auction;
using Mapr.Core.Auction.LongSteps;
using Mapr.Core.Generation;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms.MaprAuction;
using Mapr.Core.Questions;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Auction;

public class ForestTests
{
    [Theory]
    [InlineData(2000, 8, 5, 3, 12)]
    [InlineData(300, 40, 12, 3, 30)]
    [InlineData(60, 300, 6, 60, 14)]
    [InlineData(30, 400, 14, 30, 80)]
    [InlineData(25, 120, 90, 1, 40)]
    [InlineData(25, 120, 70, 2, 3)]
    public void Any_number_of_roots_gives_the_outcome_of_round_by_round(
        int count, int buyers, int items, int units, int value) =>
        new RandomMarkets(buyers, items, units, value).ForAll(count, (market, settings) =>
        {
            var expected = market.Run(settings with { RoundByRound = true });
            Assert.All([2, 5, 1000], roots => Outcomes.AssertSame(expected, Run(market, settings, roots)));
        });

    [Theory]
    [InlineData(450, 450, 1, null, false, 1_000_000)]
    [InlineData(900, 700, 1, null, true, 1_000_000)]
    [InlineData(500, 400, 1, null, false, 300)]
    [InlineData(900, 300, 3, null, false, 1_000_000)]
    [InlineData(1000, 800, 1, 150, false, 1_000_000)]
    public void A_market_that_grows_a_forest_has_the_outcome_of_lone_trees(
        int buyers, int items, int units, int? choices, bool hasCaps, long scale)
    {
        var bands = hasCaps ? PriceBands.Wide : PriceBands.None;
        MarketRecipe recipe =
            new() { Buyers = buyers, Items = items, Units = units, Choices = choices, Bands = bands, Scale = scale };
        var market = new MarketGenerator(recipe, 1).MakeMarket();
        var settings = new AuctionSettings { Seed = 1 };

        var (lone, chosen) = (Run(market, settings, roots: 1), market.Run(settings));

        Outcomes.AssertSame(lone, chosen);
        Outcomes.AssertSame(lone, Run(market, settings, roots: 40));
        Assert.Empty(chosen.Check());

        // A forest asks at other moments, so the same count would mean that none grew.
        Assert.NotEqual(lone.Questions, chosen.Questions);
    }

    [Fact]
    public void The_clock_of_a_forest_does_not_overflow_on_the_greatest_amounts()
    {
        // Each pair of buyers bids its own item up to the limit, one pair after another.
        const int Items = 30;
        var builder = new MarketBuilder();
        for (int item = 0; item < Items; item++)
        {
            builder.AddItem($"i{item}");
        }

        for (int buyer = 0; buyer < 2 * Items; buyer++)
        {
            decimal value = (Limits.Ticks / 4 * (1 + (buyer / 2 % 4))) - buyer - 1;
            builder.AddBuyer($"b{buyer}", new Dictionary<string, decimal> { [$"i{buyer / 2}"] = value });
        }

        var market = builder.Build();
        var settings = new AuctionSettings { Seed = 1 };

        Outcomes.AssertSame(Run(market, settings, roots: 1), Run(market, settings, roots: 3));
    }

    [Theory]
    [InlineData(1, 140)]
    [InlineData(2, long.MinValue)]
    public void An_earlier_answer_stays_on_file_only_if_an_item_links_it_to_the_next(int relisted, long bidForFirst)
    {
        var shortlists = new Shortlists(buyerCount: 1);
        var bidders = new Bidders(shortlists, buyerCount: 1, itemCount: 3);
        shortlists.Store(0, new Answer([new(0, 0), new(1, 10)], 50), PriceList.Over([100, 200, 300]));
        bidders.Set(0, level: 0);
        bidders.Remove(0);
        Assert.Equal(Seats.Nobody, bidders.FirstToReach(0).Buyer);

        // Item 1 was worth 90 more than item 0, and now ties with her best at 230.
        shortlists.Store(0, new Answer([new(relisted, 0)], 50), PriceList.Over([500, 230, 330]));
        bidders.Set(0, level: 0);

        Assert.Equal((0, relisted == 1 ? -230 : -330), bidders.FirstToReach(relisted));
        Assert.Equal(bidForFirst, bidders.FirstToReach(0) is (0, long time) ? -time : long.MinValue);
    }

    private static Outcome Run(Market market, AuctionSettings settings, int roots)
    {
        var profile = new StrategyProfile(market);
        var seller = new LongStepSeller(new Ledger(Catalogue.Of(market)), settings, roots);
        while (DirectEngine.RunToLottery(seller, profile, CancellationToken.None))
        {
            seller.Draw();
        }

        return new Outcome(profile, settings, seller.Settle());
    }
}
