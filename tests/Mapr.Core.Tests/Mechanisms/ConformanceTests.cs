using Fractions;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Mechanisms;

/// <summary>What every registered mechanism must do, in either lottery order.</summary>
public class ConformanceTests
{
    public static IEnumerable<object[]> Registered =>
        Mechanism.All.SelectMany(_ => Enum.GetValues<LotteryOrder>(), (mechanism, order) =>
            new object[] { mechanism.Name, order });

    [Theory]
    [MemberData(nameof(Registered))]
    public void An_outcome_passes_its_check_and_its_trace_leads_to_it(string name, LotteryOrder order) =>
        ForAll(new(14, 6, Rules: true), 400, name, order, (market, settings) =>
        {
            var (outcome, logged) = (market.Run(settings), market.Run(settings with { KeepLog = true }));
            Trace[] rounds = [.. Trace.Of(logged, [.. market.BuyerIndexes()])];

            Assert.Empty(outcome.Check());
            Outcomes.AssertSame(outcome, logged);
            Assert.Equal(settings.Mechanism.DrawsQueue, outcome.PlaceOf(0) is not null);
            Assert.Equal(outcome.Rounds, rounds.Length);
            Assert.Equal(outcome.Prices, rounds[^1].Prices);
            Assert.Equal(outcome.Lotteries, rounds.Select(round => round.Lottery).OfType<Lottery>());
            Assert.All(market.BuyerIndexes(), buyer =>
            {
                Assert.Equal(outcome.RationedOf(buyer), rounds[^1].Rationed[buyer]);
                Assert.True(rounds[^1].Demands[buyer]?.Contains(outcome.Allocation[buyer]) ?? true);
            });
        });

    [Theory]
    [MemberData(nameof(Registered))]
    public void The_order_in_which_answers_arrive_changes_nothing(string name, LotteryOrder order) =>
        ForAll(new(80, 40, 2, 30, Rules: true), 20, name, order, (market, settings) =>
        {
            var profile = new StrategyProfile(market);
            var seller = Seller.For(new Ledger(Catalogue.Of(market)), settings, buyersFollowValues: true);
            for (var need = seller.Advance(); need != SellerNeed.Nothing; need = seller.Advance())
            {
                if (need == SellerNeed.Winner)
                {
                    seller.Draw();
                    continue;
                }

                var prices = seller.Board.Snapshot();
                foreach (var (index, question) in seller.Questions.Index().Reverse())
                {
                    seller.Receive(index, Bidder.AnswerBy(profile.ActedValuesOf(question.Buyer), prices, question));
                }
            }

            var (direct, reversed) = (market.Run(settings), new Outcome(profile, settings, seller.Settle()));
            Outcomes.AssertSame(direct, reversed);
            Assert.Equal((direct.Rounds, direct.Questions), (reversed.Rounds, reversed.Questions));
        });

    [Theory]
    [MemberData(nameof(Registered))]
    public void An_outcome_that_involved_no_chance_is_that_of_other_seeds(string name, LotteryOrder order)
    {
        int withoutChance = 0;
        ForAll(new(5, 4, Rules: true), 500, name, order, (market, settings) =>
        {
            if (market.Run(settings) is { InvolvedChance: false } outcome)
            {
                Interlocked.Increment(ref withoutChance);
                Assert.All(Enumerable.Range(1, 5), seed =>
                    Outcomes.AssertSame(outcome, market.Run(settings with { Seed = (ulong)seed })));
            }
        });

        Assert.InRange(withoutChance, 100, 499);
    }

    [Theory]
    [MemberData(nameof(Registered))]
    public void Exact_chances_are_how_often_seeds_give_each_sale(string name, LotteryOrder order) =>
        ForAll(new(5, 3, 2, 5, Rules: true), 25, name, order, (market, settings) =>
        {
            var exact = Expectation.Exact(new(market), settings);
            var sampled = Expectation.Sample(new(market), settings, 1500);
            var histories = new LotteryTree(new(market), settings, default).Unfold().Where(node => node.Next is null);

            Assert.Equal(Fraction.One, histories.Aggregate(Fraction.Zero, (sum, end) => sum + end.Chance));
            foreach (var (buyer, item) in market.BuyerIndexes().SelectMany(buyer => market.Items.Select((_, item) =>
                (buyer, item))))
            {
                Assert.Equal(ChanceOf(exact, buyer, item), ChanceOf(sampled, buyer, item), tolerance: 0.055);
            }

            static double ChanceOf(Expectation expected, int buyer, int item) =>
                expected.ChancesOf(buyer).Where(sale => sale.Item == item).Sum(sale => sale.Chance.Mean.ToDouble());
        });

    [Theory]
    [MemberData(nameof(Registered))]
    public void Its_traits_hold_for_random_lies(string name, LotteryOrder order) =>
        ForAll(new(4, 2, 2, 4, Rules: true), 30, name, order, (market, settings) =>
        {
            var meter = new LieTrial(new(market), settings, new Goal([0]), new Effort(), default);
            var random = new Random((int)settings.Seed);
            var truth = meter.Exact([market.ValuesOf(0)], 1000);
            HashSet<Payoff> lies = [.. Enumerable.Range(0, 20).Select(_ => meter.Exact(
                [Valuation.Of(market.Items.Select((_, item) => (item, (long)random.Next(-1, 12))))], 1000))];

            Assert.False(settings.Mechanism.IsStrategyProof && lies.Any(payoff => payoff.Beats(truth)));
            if (settings.Mechanism.ListedStrategiesSuffice)
            {
                var listed = new StrategySpace(new(market), new Goal([0])).All();
                Assert.Subset(listed.Select(values => meter.Exact([values], 1000)).ToHashSet(), lies);
            }
        });

    [Theory]
    [MemberData(nameof(Registered))]
    public void Too_many_histories_give_no_exact_expectation_unless_luck_plays_no_part(string name, LotteryOrder order)
    {
        var settings = Settings(name, order);
        string[] rankings = [.. Enumerable.Repeat("ab", 40)];

        Assert.Null(Expectation.Exact(new(Queues.Ranking([20, 1], rankings).Build()), settings, 500));
        Assert.NotNull(Expectation.Exact(new(Queues.Ranking([40, 1], rankings).Build()), settings, 1));
    }

    [Theory]
    [MemberData(nameof(Registered))]
    public void Amounts_at_both_limits_give_the_prices_of_the_market_scaled_down(string name, LotteryOrder order) =>
        ForAll(new(60, 30, 20, 8, Rules: true), 30, name, order, (small, settings) =>
        {
            const long Factor = Limits.Ticks / 8;
            var shifted = small.WithItems(item => item with { Floor = item.Floor - 8, Cap = item.Cap - 8 });
            var huge = shifted.Scaled(Factor).Run(settings);

            Assert.Equal(shifted.Run(settings).Prices.Select(price => price * Factor), huge.Prices);
            Assert.Empty(huge.Check());
        });

    private static AuctionSettings Settings(string name, LotteryOrder order) =>
        new() { Mechanism = Mechanism.All.Single(mechanism => mechanism.Name == name), LotteryOrder = order };

    private static void ForAll(
        RandomMarkets markets, int count, string name, LotteryOrder order, Action<Market, AuctionSettings> property) =>
        markets.ForAll(count, (market, drawn) => property(market, Settings(name, order) with { Seed = drawn.Seed }));
}
