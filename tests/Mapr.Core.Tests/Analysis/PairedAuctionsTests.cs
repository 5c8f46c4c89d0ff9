using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Core.Strategies;
using MathNet.Numerics.Statistics;

namespace Mapr.Core.Tests.Analysis;

public class PairedAuctionsTests
{
    [Theory]
    [InlineData("mapr", AuctionOrder.PricesFirst, LotteryOrder.Listed, 1, null)]
    [InlineData("mapr", AuctionOrder.PricesFirst, LotteryOrder.Random, 1, null)]
    [InlineData("mapr", AuctionOrder.Paper, LotteryOrder.Listed, 1, null)]
    [InlineData("mapr", AuctionOrder.PricesFirst, LotteryOrder.Listed, 2, null)]
    [InlineData("mapr", AuctionOrder.PricesFirst, LotteryOrder.Random, 1, 0)]
    [InlineData("lottery", AuctionOrder.PricesFirst, LotteryOrder.Listed, 2, null)]
    public void The_mean_of_many_runs_is_the_exact_expectation(
        string mechanism, AuctionOrder order, LotteryOrder lotteries, int members, int? raise)
    {
        const int Runs = 500;
        int noisy = 0;
        new RandomMarkets(mechanism == "mapr" ? 10 : 5, 3, 2, 14, Rules: true).ForAll(60, (wide, seeded) =>
        {
            var market = wide.WithItems(item => item with { Cap = item.Floor + ((item.Cap - item.Floor ?? 0) / 2) });
            var settings = seeded with
            {
                Mechanism = Mechanism.All.Single(known => known.Name == mechanism),
                Order = order,
                LotteryOrder = lotteries,
            };
            var goal = new Goal([.. market.BuyerIndexes().Take(members)], raise);
            var profile = new StrategyProfile(market).With([(0, new InflateStrategy())]);
            var exact = Expectation.Exact(profile, settings);
            var auctions = new PairedAuctions(market, settings, default);
            SampledPayoff[] runs =
                [.. Enumerable.Range(0, Runs).Select(run => auctions.Run(profile, goal, settings.Seed + (ulong)run))];

            AssertMean(goal.Members.Sum(buyer => exact.Profits[buyer].Mean.ToDouble()), runs.Select(run => run.Profit));
            AssertMean(raise is { } item ? exact.Prices[item].Mean.ToDouble() : 0, runs.Select(run => run.Price));
        });

        Assert.True(noisy >= 3, $"Only {noisy} markets left anything to chance.");

        void AssertMean(double expected, IEnumerable<double> samples)
        {
            var (mean, deviation) = samples.MeanStandardDeviation();
            noisy += deviation > 1e-6 ? 1 : 0;
            Assert.Equal(expected, mean, 1e-9 + (4 * deviation / Math.Sqrt(Runs)));
        }
    }

    [Fact]
    public void One_pair_gives_the_exact_gain_when_only_her_own_draws_matter()
    {
        var market = LyingMarkets.Waiting;
        var lying = new StrategyProfile(market).With([(0, new InflateStrategy("a"))]);
        var auctions = new PairedAuctions(market, new(), default);

        Assert.All([1UL, 2UL, 3UL], seed => Assert.Equal(
            LyingMarkets.GainInWaiting, auctions.GainOf([0], lying, new(market), seed), 9));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Tickets_that_serve_several_units_are_as_fair_as_a_draw_for_each(int members)
    {
        // Who loses a decides who draws for b.
        var builder = new MarketBuilder().AddItem("a", 0, 0, units: 9).AddItem("b", 0, 0);
        for (int buyer = 0; buyer < 13; buyer++)
        {
            builder.AddBuyer($"b{buyer}", 30 + buyer, buyer % 2 == 0 ? 29 : null);
        }

        var market = builder.Build().WithRules(new() { Chances = [.. Enumerable.Range(1, 13)] });
        var goal = new Goal([.. Enumerable.Range(0, members)]);
        var auctions = new PairedAuctions(market, new(), default);
        var exact = Expectation.Exact(new(market), new());

        var (mean, deviation) = Enumerable.Range(0, 4000)
            .Select(seed => auctions.Run(new(market), goal, (ulong)seed).Profit).MeanStandardDeviation();

        Assert.Equal(
            goal.Members.Sum(buyer => exact.Profits[buyer].Mean.ToDouble()), mean, 4 * deviation / Math.Sqrt(4000));
    }

    [Fact]
    public void A_ticket_wins_in_proportion_to_chances()
    {
        // She is alone in wanting b unless x, who has 1 chance against y's 3, loses a.
        var market = new MarketBuilder().AddItem("a", 0, 0).AddItem("b", 0, 0)
            .AddBuyer("me", null, 8).AddBuyer("x", 9, 1).AddBuyer("y", 9, null).Build()
            .WithRules(new() { Chances = [1, 1, 3] });
        var auctions = new PairedAuctions(market, new(), default);

        Assert.Equal(
            (8 * 0.25) + (4 * 0.75),
            Enumerable.Range(0, 4000).Average(seed => auctions.Run(new(market), new([0]), (ulong)seed).Profit),
            0.1);
    }
}
