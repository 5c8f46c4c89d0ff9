using Mapr.Core.Auction;
using Mapr.Core.Generation;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Auction;

public class AskingAheadTests
{
    [Theory]
    [InlineData(100_000, 100, 500, 10, 1_000_000, 1000)]
    [InlineData(20_000, 20, 500, 20, 20, 200)]
    [InlineData(400, 400, 1, 400, 1_000_000, 4)]
    public void The_seller_waits_once_for_many_answers(
        int buyers, int items, int units, int choices, long scale, int answersEach)
    {
        MarketRecipe recipe = new() { Buyers = buyers, Items = items, Units = units, Choices = choices, Scale = scale };
        var market = new MarketGenerator(units > 1 ? recipe : recipe with { Bands = PriceBands.None }, 1).MakeMarket();
        var settings = new AuctionSettings { Seed = 1 };
        var seller = Seller.For(new Ledger(Catalogue.Of(market)), settings, buyersFollowValues: true);
        int waits = 0;
        for (var need = seller.Advance(); need != SellerNeed.Nothing; need = seller.Advance())
        {
            if (need == SellerNeed.Winner)
            {
                seller.Draw();
                continue;
            }

            waits++;
            Assert.Distinct(seller.Questions.Select(question => question.Buyer));
            foreach (var (index, (buyer, depth, rationed, _)) in seller.Questions.Index())
            {
                seller.Receive(
                    index, DemandScanner.OfThisThread.Scan(market.ValuesOf(buyer), seller.Board.Live, rationed, depth));
            }
        }

        Assert.InRange(waits, 1, seller.QuestionsAsked / answersEach);
        Assert.Empty(new Outcome(new StrategyProfile(market), settings, seller.Settle()).Check());
    }
}
