using Mapr.Core.Auction;
using Mapr.Core.Generation;
using Mapr.Core.Markets;

namespace Mapr.Core.Tests.Auction;

public class OddMarketTests
{
    [Theory]
    [InlineData(0, 3, 0)]
    [InlineData(3, 0, 0)]
    [InlineData(0, 0, 0)]
    [InlineData(2, 3000, 2)]
    [InlineData(3000, 2, 2)]
    [InlineData(400, 400, 400)]
    [InlineData(400, 150, 150)]
    public void Identical_buyers_and_items_in_any_numbers_clear(int buyers, int items, int sold)
    {
        var market = Identical(buyers, items, cap: 3, value: 9);
        Assert.All([AuctionOrder.PricesFirst, AuctionOrder.Paper], order =>
        {
            var outcome = Checked(market, order);
            Assert.Equal(sold, outcome.Sold.Sum());
            Assert.Equal(buyers > items ? items : 0, outcome.Lotteries.Count);
        });
    }

    [Fact]
    public void Blanks_negative_values_unlisted_items_and_zero_units_are_passed_over()
    {
        var outcome = Checked(new MarketBuilder()
            .AddItem("unlisted", 2).AddItem("withdrawn", 1, 1, units: 0).AddItem("only", 0, 4)
            .AddBuyer("blank", null, null, null).AddBuyer("negative", null, -3, -1)
            .AddBuyer("x", null, 99, 9).AddBuyer("y", null, 99, 9).AddBuyer("z", null, null, 9)
            .Build());

        Assert.Equal([2, 1, 4], outcome.Prices);
        Assert.Equal([0, 0, 1], outcome.Sold);
        Assert.Equal(3, Assert.Single(outcome.Lotteries).Entrants);
        Assert.DoesNotContain(1, outcome.Market.BuyerIndexes().SelectMany(outcome.RationedOf));
    }

    [Fact]
    public void Totals_past_63_bits_do_not_wrap()
    {
        var outcome = Checked(Identical(buyers: 21, items: 20, cap: null, value: Limits.Ticks));

        Assert.Equal("20000000000000000000", outcome.Market.Tick.Format(outcome.Welfare));
        Assert.Equal(outcome.Welfare, outcome.Revenue);
    }

    [Fact]
    public void Amounts_at_both_limits_give_the_outcome_of_the_same_market_scaled_down() =>
        new RandomMarkets(60, 40, 20, 8).ForAll(60, (small, settings) =>
        {
            const long Factor = Limits.Ticks / 8;
            var shifted = small.WithItems(item => item with { Floor = item.Floor - 8, Cap = item.Cap - 8 });
            var huge = shifted.Scaled(Factor);

            Assert.Equal(shifted.Run(settings).Prices.Select(price => price * Factor), huge.Run(settings).Prices);
            Assert.Empty(huge.Run(settings).Check());
        });

    [Fact]
    public void A_sparse_50_000_square_market_takes_memory_in_proportion_to_its_entries()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        var market = new MarketGenerator(
            new MarketRecipe
            {
                Buyers = 50_000,
                Items = 50_000,
                Choices = 3,
            },
            1
        ).MakeMarket();

        Assert.NotEmpty(Checked(market).Lotteries);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 150_000 * 2000L);
    }

    [Fact]
    public void A_town_takes_fewer_than_six_questions_a_buyer()
    {
        var market = new MarketGenerator(
            MarketRecipe.Presets["town"] with
            {
                Buyers = 30_000,
                Items = 100,
            },
            1
        ).MakeMarket();

        Assert.InRange(Checked(market).Questions, 30_000, 6 * 30_000);
    }

    [Fact]
    public void Round_by_round_asks_only_the_buyers_whose_demand_may_have_changed()
    {
        var market = new MarketBuilder()
            .AddItem("a")
            .AddItem("b")
            .AddBuyer("1", 500, null)
            .AddBuyer("2", 900, null)
            .AddBuyer("3", null, 5)
            .Build();
        var outcome = Checked(market, AuctionOrder.Paper);

        Assert.Equal((501, 4), (outcome.Rounds, outcome.Questions));
    }

    private static Outcome Checked(Market market, AuctionOrder order = AuctionOrder.PricesFirst)
    {
        var outcome = market.Run(new() { Order = order });
        Assert.Empty(outcome.Check());
        return outcome;
    }

    private static Market Identical(int buyers, int items, decimal? cap, decimal value)
    {
        var builder = Enumerable
            .Range(0, items)
            .Aggregate(new MarketBuilder(), (more, item) => more.AddItem($"{item}", 0, cap));
        return Enumerable
            .Range(0, buyers)
            .Aggregate(builder, (more, buyer) => more.AddBuyer($"{buyer}", [.. Enumerable.Repeat(value, items)]))
            .Build();
    }
}
