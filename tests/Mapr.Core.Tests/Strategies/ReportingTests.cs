using Mapr.Core.Auction;
using Mapr.Core.Auction.RoundByRound;
using Mapr.Core.Markets;
using Mapr.Core.Questions;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Strategies;

public class ReportingTests
{
    private static readonly AuctionSettings Paper = new() { Order = AuctionOrder.Paper, Seed = 2 };

    [Fact]
    public void The_paper_s_inconsistent_reports_are_caught_at_round_3()
    {
        var caught = Assert.Single(RunWithScript(["c"], ["c"], ["c", "d"], ["c"]).Inconsistencies);

        Assert.Equal((0, 3), (caught.Buyer, caught.Round));
        Assert.Equal(
            [(2, "cd"), (3, "c")],
            caught.Reports.Select(report => (report.Round, PaperExample.Letters(report.Demand))));
    }

    [Theory]
    [InlineData(AuctionOrder.PricesFirst)]
    [InlineData(AuctionOrder.Paper)]
    public void Buyers_who_report_by_a_value_function_are_never_flagged_and_get_the_same(AuctionOrder order) =>
        new RandomMarkets().ForAll(700, (market, settings) =>
        {
            var noisy = new NoisyStrategy(0.5m, settings.Seed);
            var reporter = new Reporter((buyer, request) => request.DemandOf(noisy.ActOn(buyer)));
            Outcome RunAll(Strategy strategy) =>
                DirectEngine.Run(
                    new StrategyProfile(market).With(market.BuyerIndexes().Select(buyer => (buyer, strategy))),
                    settings with
                    {
                        Order = order,
                    });

            Assert.Empty(RunAll(reporter).Inconsistencies);
            Outcomes.AssertSame(RunAll(noisy), RunAll(reporter));
        });

    [Fact]
    public void Reports_are_flagged_exactly_when_brute_force_finds_no_values_for_them()
    {
        var random = new Random(1);
        int flagged = 0;
        for (int trial = 0; trial < 400; trial++)
        {
            var audit = new ReportAudit();
            var fitting = Enumerable
                .Range(0, 21 * 21)
                .Select(code => new long[] { 0, (code / 21) - 10, (code % 21) - 10 })
                .ToList();
            for (int round = 0; round < 5 && fitting.Count > 0; round++)
            {
                long[] prices = [0, random.Next(4), random.Next(4)];
                int[] demand =
                [
                    .. Enumerable
                        .Range(0, random.Next(1, 3))
                        .Select(_ => random.Next(Item.Nothing, 2))
                        .Distinct()
                        .Order(),
                ];
                fitting.RemoveAll(values => !demand.SequenceEqual(Enumerable.Range(Item.Nothing, 3).Where(item =>
                    values[item + 1] - prices[item + 1] == values.Zip(prices, (value, price) => value - price).Max())));

                Assert.Equal(
                    fitting.Count == 0,
                    audit.Add(new Report(round, demand), PriceList.Over(prices[1..]), []) is not null);
                flagged += fitting.Count == 0 ? 1 : 0;
            }
        }

        Assert.InRange(flagged, 100, 399);
    }

    [Fact]
    public void An_empty_report_is_an_error_that_names_the_buyer() =>
        Assert.Contains(
            "round 1, buyer '1' reported an empty demand",
            Assert.Throws<AuctionFailedException>(() => RunWithScript(["c"], [])).Message);

    [Fact]
    public void Demanding_a_rationed_item_is_an_error() => Assert.Contains(
        "buyer '1' demanded 'c', on which she is rationed",
        Assert.Throws<AuctionFailedException>(() => RunWithScript(["c"], ["c"], ["d"], ["d"], ["c"], ["c"])).Message);

    [Fact]
    public void Buyers_who_never_relent_on_an_uncapped_item_are_named()
    {
        var stubborn = new Reporter((_, _) => [0]);
        var market = new MarketBuilder().AddItem("a").AddBuyer("x", 1).AddBuyer("y", 1).AddBuyer("z", 5).Build();
        var profile = new StrategyProfile(market).With("x", stubborn).With("y", stubborn);

        var failure = Assert.Throws<AuctionFailedException>(() => DirectEngine.Run(profile, new() { MaxRounds = 500 }));
        Assert.Contains(
            "500 rounds with 'a' still over-demanded. Buyers who never relent on it: 'x', 'y'.",
            failure.Message);
    }

    [Fact]
    public void A_liar_s_profit_is_at_her_true_values_and_only_the_acted_ones_are_in_equilibrium()
    {
        var market = new MarketBuilder().AddItem("a").AddBuyer("liar", (decimal?)null).AddBuyer("other", 4).Build();
        var lie = new AsIfStrategy(new Dictionary<string, decimal?> { ["a"] = 9 });
        var outcome = DirectEngine.Run(new StrategyProfile(market).With("liar", lie), new());

        Assert.Equal((-4, 0), (outcome.ProfitOf(0), (int)outcome.Welfare));
        Assert.Empty(outcome.Check());
        Assert.Equal(2, Assert.Single(outcome.CheckTrueValues()).Condition);
    }

    private static Outcome RunWithScript(params string[][] demands) =>
        DirectEngine.Run(new StrategyProfile(PaperExample.Market).With("1", new ScriptedStrategy(demands)), Paper);
}
