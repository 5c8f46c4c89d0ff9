using Google.OrTools.Graph;
using Mapr.Core.Auction;
using Mapr.Core.Markets;

namespace Mapr.Core.Tests.Auction;

public class AuctionPropertyTests
{
    [Fact]
    public void Every_known_case_gives_its_answer_in_long_steps_and_round_by_round()
    {
        Assert.Equal(300, KnownCase.All.Count);
        Assert.All(KnownCase.All, known =>
        {
            known.AssertMatches(known.Market.Run(known.Settings));
            known.AssertMatches(known.Market.Run(known.Settings with { RoundByRound = true }));
        });
    }

    [Theory]
    [InlineData(3000, 8, 5, 3, 12)]
    [InlineData(300, 40, 12, 3, 30)]
    [InlineData(150, 300, 6, 60, 14)]
    [InlineData(60, 500, 6, 90, 3)]
    [InlineData(40, 400, 14, 30, 80)]
    [InlineData(25, 120, 90, 1, 40)]
    [InlineData(25, 120, 70, 2, 3)]
    public void Long_steps_equal_round_by_round_and_both_orders_end_in_equilibrium(
        int count, int buyers, int items, int units, int value) =>
        new RandomMarkets(buyers, items, units, value).ForAll(count, (market, settings) =>
        {
            var outcome = market.Run(settings);
            Outcomes.AssertSame(market.Run(settings with { RoundByRound = true }), outcome);
            Assert.Empty(outcome.Check());
            Assert.Empty(market.Run(settings with { Order = AuctionOrder.Paper }).Check());
        });

    [Theory]
    [InlineData(AuctionOrder.PricesFirst)]
    [InlineData(AuctionOrder.Paper)]
    public void Units_behave_as_separate_copies(AuctionOrder order) =>
        new RandomMarkets().ForAll(1000, (market, settings) =>
        {
            int[] originals = [.. market.Items.SelectMany((item, index) => Enumerable.Repeat(index, item.Units))];
            var units = market.Run(settings with { Order = order });
            var copies = Rebuild(market, originals, 1, units: 1).Run(settings with { Order = order });

            Assert.Equal(originals.Select(item => units.Prices[item]), copies.Prices);
            Assert.Equal(
                units.Lotteries,
                copies.Lotteries.Select(lottery => lottery with { Item = originals[lottery.Item] }));
            Assert.All(market.BuyerIndexes(), buyer =>
            {
                var everyCopy = copies.RationedOf(buyer).CountBy(copy => originals[copy])
                    .Where(count => count.Value == market.Items[count.Key].Units).Select(count => count.Key);
                Assert.Equal(units.RationedOf(buyer), everyCopy);
                Assert.Equal(units.ProfitOf(buyer), copies.ProfitOf(buyer));
            });
        });

    [Fact]
    public void Multiplying_every_amount_multiplies_the_prices_and_asks_no_more_questions() =>
        new RandomMarkets(120, 60, 2, 200).ForAll(40, (market, settings) =>
        {
            var plain = market.Run(settings);
            var scaled = Rebuild(market, [.. Enumerable.Range(0, market.Items.Count)], 1000).Run(settings);
            Assert.Equal(plain.Prices.Select(price => price * 1000), scaled.Prices);
            Assert.Equal(plain.Lotteries, scaled.Lotteries);
            Assert.Equal(plain.Questions, scaled.Questions);
        });

    [Fact]
    public void Without_caps_the_gains_over_floors_are_optimal_and_prices_the_least_that_clear() =>
        new RandomMarkets(14, 8, 2, 1000, Caps: false).ForAll(300, (market, settings) =>
        {
            var outcome = market.Run(settings);
            long optimum = Optimum(market, absent: -1);
            Assert.Equal(
                optimum,
                outcome.Welfare - market.Items.Zip(outcome.Sold).Sum(sale => sale.First.Floor * sale.Second));

            // At the least clearing prices, and at no others, each buyer keeps exactly what she adds to the optimum.
            Assert.All(market.BuyerIndexes(), buyer =>
                Assert.Equal(optimum - Optimum(market, buyer), outcome.ProfitOf(buyer)));
            Assert.Empty(outcome.Check());
        });

    private static Market Rebuild(Market market, int[] originals, int factor, int? units = null)
    {
        var builder = new MarketBuilder();
        foreach (var (index, item) in originals.Select(item => market.Items[item]).Index())
        {
            builder.AddItem($"i{index}", item.Floor * factor, item.Cap * factor, units ?? item.Units);
        }

        foreach (int buyer in market.BuyerIndexes())
        {
            builder.AddBuyer(
                market.Buyers[buyer],
                [.. originals.Select(item => (decimal?)market.ValuesOf(buyer)[item] * factor)]);
        }

        return builder.Build();
    }

    private static long Optimum(Market market, int absent)
    {
        using var flow = new MinCostFlow();
        int buyers = market.Buyers.Count, sink = buyers + market.Items.Count;
        foreach (int buyer in market.BuyerIndexes())
        {
            flow.SetNodeSupply(buyer, 1);
            flow.AddArcWithCapacityAndUnitCost(buyer, sink, 1, 0);
            foreach (var (item, value) in buyer == absent ? [] : market.ValuesOf(buyer).Entries)
            {
                flow.AddArcWithCapacityAndUnitCost(buyer, buyers + item, 1, market.Items[item].Floor - value);
            }
        }

        foreach (var (index, item) in market.Items.Index())
        {
            flow.AddArcWithCapacityAndUnitCost(buyers + index, sink, item.Units, 0);
        }

        flow.SetNodeSupply(sink, -buyers);
        Assert.Equal(MinCostFlowBase.Status.OPTIMAL, flow.Solve());
        return -flow.OptimalCost();
    }
}
