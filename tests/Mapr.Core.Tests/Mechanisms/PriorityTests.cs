using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Generation;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Mechanisms;

public class PriorityTests
{
    private static readonly AuctionSettings Priority = new() { Mechanism = Mechanism.Priority };
    private static readonly AuctionSettings Lottery = new() { Mechanism = Mechanism.Lottery };

    [Theory]
    [InlineData(2000, 8, 5, 3, 12)]
    [InlineData(150, 30, 8, 3, 30)]
    [InlineData(30, 200, 4, 50, 14)]
    [InlineData(20, 200, 4, 60, 3)]
    [InlineData(12, 70, 30, 1, 40)]
    public void Long_steps_give_the_prices_and_profits_of_the_rules_as_written(
        int count, int buyers, int items, int units, int value) =>
        new RandomMarkets(buyers, items, units, value, Rules: true).ForAll(count, (market, settings) =>
        {
            var outcome = market.Run(Priority with { Seed = settings.Seed });
            var (prices, profits) = LiteralPriority.Run(market, outcome.PlaceOf);

            Assert.Equal(prices, outcome.Prices);
            Assert.Equal(profits, market.BuyerIndexes().Select(outcome.ProfitOf));
            Assert.Empty(outcome.Check());
        });

    [Theory]
    [InlineData(40, 400, 120, 2, 300)]
    [InlineData(15, 2500, 50, 60, 100)]
    public void Reversing_the_buyers_changes_no_price_or_profit_even_when_answers_run_out(
        int count, int buyers, int items, int units, int value) =>
        new RandomMarkets(buyers, items, units, value).ForAll(count, (market, settings) =>
        {
            int[] rows = [.. market.BuyerIndexes().Reverse()];
            var outcome = market.Run(Priority with { Seed = settings.Seed });
            var values = ValueTable.Of(market.Items.Count, rows.Select(market.ValuesOf));
            var reversed = new Market(market.Tick, market.Items, market.Buyers, values)
                .RunInQueue(Mechanism.Priority, [.. rows.Select(buyer => outcome.PlaceOf(buyer).Value)]);

            Assert.Equal(outcome.Prices, reversed.Prices);
            Assert.Equal(rows.Select(outcome.ProfitOf), market.BuyerIndexes().Select(reversed.ProfitOf));
            Assert.Empty(outcome.Check());
        });

    [Theory]
    [InlineData(1000, 8, 5, 3, 12)]
    [InlineData(30, 150, 90, 2, 200)]
    [InlineData(10, 1200, 40, 40, 60)]
    public void Without_caps_the_prices_are_those_of_mapr(int count, int buyers, int items, int units, int value) =>
        new RandomMarkets(buyers, items, units, value, Caps: false, Rules: true).ForAll(count, (market, _) =>
        {
            var outcome = market.Run(Priority);
            Assert.Equal(market.Run().Prices, outcome.Prices);
            Assert.False(outcome.InvolvedChance);
        });

    [Theory]
    [InlineData(1000, 10, 5)]
    [InlineData(30, 200, 70)]
    public void With_every_cap_at_its_floor_it_is_deferred_acceptance(int count, int buyers, int items) =>
        new RandomMarkets(buyers, items, Rules: true).ForAll(count, (drawn, settings) =>
        {
            var market = drawn.WithRules(drawn.Rules with { Reserves = [] });
            var outcome = market.WithItems(Mechanism.Lottery.Offer).Run(Priority with { Seed = settings.Seed });

            Assert.Equal(DeferredAcceptance(market, outcome.PlaceOf), outcome.Allocation);
            Outcomes.AssertSame(outcome, market.Run(Lottery with { Seed = settings.Seed }));
        });

    [Fact]
    public void No_lie_gains_in_any_one_queue() =>
        new RandomMarkets(7, 4, 2, 8, Rules: true).ForAll(500, (market, drawn) =>
        {
            var (settings, random) = (Priority with { Seed = drawn.Seed }, new Random((int)drawn.Seed));
            var sincere = market.Run(settings);
            for (int lie = 0; lie < 40; lie++)
            {
                int liar = random.Next(market.Buyers.Count);
                var values = Valuation.Of(market.ValuesOf(liar).Entries.Select(entry =>
                    (entry.Item, entry.Value + random.Next(-6, 7))));
                var profile = new StrategyProfile(market).With([(liar, new FixedValuesStrategy("lie", values))]);
                Assert.True(DirectEngine.Run(profile, settings).ProfitOf(liar) <= sincere.ProfitOf(liar));
            }
        });

    [Theory]
    [InlineData(1000, 10, 5)]
    [InlineData(30, 300, 120)]
    public void Without_rules_the_lottery_is_serial_dictatorship(int count, int buyers, int items) =>
        new RandomMarkets(buyers, items).ForAll(count, (market, settings) =>
        {
            int[] left = [.. market.Items.Select(item => item.Units)], chosen = new int[market.Buyers.Count];
            foreach (int buyer in new SeededRandom(Draws.Derive(settings.Seed, $"queue")).Shuffled(chosen.Length))
            {
                chosen[buyer] = market.ValuesOf(buyer).Entries
                    .Where(entry => left[entry.Item] > 0 && entry.Value >= market.Items[entry.Item].Floor)
                    .OrderByDescending(entry => entry.Value - market.Items[entry.Item].Floor)
                    .Select(entry => entry.Item).FirstOrDefault(Item.Nothing);
                if (chosen[buyer] != Item.Nothing)
                {
                    left[chosen[buyer]]--;
                }
            }

            Assert.Equal(chosen, market.Run(Lottery with { Seed = settings.Seed }).Allocation);
        });

    [Fact]
    public void Equal_chances_give_the_plain_shuffle_of_the_seed()
    {
        var market = PaperExample.Market.WithRules(new() { Chances = [3, 3, 3, 3, 3] });
        var outcome = market.Run(Priority with { Seed = 7 });

        Assert.Equal(
            new SeededRandom(Draws.Derive(7, $"queue")).Shuffled(5), market.BuyerIndexes().OrderBy(outcome.PlaceOf));
    }

    [Fact]
    public void A_rationed_buyer_is_told_the_last_holder_whom_she_could_have_beaten()
    {
        var market = Queues.Ranking([2, 1], "a", "a", "a", "a", "b")
            .SetGroup("3", "old").SetGroup("4", "old").AddReserve("a", "old", 1).Build();
        var outcome = market.RunInQueue(Mechanism.Lottery, 1, 2, 3, 4, 5);

        Assert.Equal([0, Item.Nothing, 0, Item.Nothing, 1], outcome.Allocation);
        Assert.Equal(new LastServed(0, null), outcome.KeptOutBy(0, 1));
        Assert.Equal(new LastServed(2, new Reserve(0, "old", 1)), outcome.KeptOutBy(0, 3));
        Assert.Null(outcome.KeptOutBy(0, 2));
        Assert.Null(outcome.KeptOutBy(1, 0));
    }

    [Fact]
    public void A_trace_shows_the_rise_to_the_cap_and_who_is_then_turned_away()
    {
        var market = new MarketBuilder().AddItem("a", 1, 4)
            .AddBuyer("1", 9).AddBuyer("2", 8).SetPriority("2", 0).Build();
        var rounds = Trace.Of(market.Run(Priority with { KeepLog = true }), [0]);

        Assert.Equal(
            [(1, null, 0), (4, (0, 0), 0), (4, null, 1)],
            rounds.Select(round => (round.Prices[0], round.TurnedAway, round.Rationed[0].Length)));
    }

    [Fact]
    public void What_a_queue_cannot_honour_is_refused_and_what_cannot_matter_is_accepted()
    {
        var sincere = new StrategyProfile(PaperExample.Market);
        var reporting = sincere.With("1", new Reporter((buyer, request) => request.DemandOf(buyer.Values)));

        Assert.Contains("value function", Refusal(reporting, Priority));
        Assert.Contains("value function", Refusal(reporting, Lottery));
        Assert.Contains("round by round", Refusal(sincere, Priority with { RoundByRound = true }));
        Assert.Contains("`paper` order", Refusal(sincere, Priority with { Order = AuctionOrder.Paper }));
        Outcomes.AssertSame(
            sincere.Market.Run(Lottery),
            sincere.Market.Run(Lottery with { Order = AuctionOrder.Paper, RoundByRound = true }));

        static string Refusal(StrategyProfile profile, AuctionSettings settings) =>
            Assert.Throws<InvalidInputException>(() => DirectEngine.Run(profile, settings)).Message;
    }

    [Fact]
    public void In_a_town_each_buyer_is_asked_once()
    {
        var town = MarketRecipe.Presets["town"] with { Buyers = 20_000, Items = 100 };
        var market = new MarketGenerator(town, 1).MakeMarket();

        Assert.All([Priority, Lottery], settings => Assert.Equal(20_000, market.Run(settings).Questions));
    }

    private static int[] DeferredAcceptance(Market market, Func<int, int?> placeOf)
    {
        Queue<int>[] choices = [.. market.BuyerIndexes().Select(buyer => new Queue<int>(market.ValuesOf(buyer).Entries
            .Select(entry => (entry.Item, Profit: entry.Value - market.Items[entry.Item].Floor))
            .Where(entry => entry.Profit >= 0).OrderByDescending(entry => entry.Profit).Select(entry => entry.Item)))];
        while (true)
        {
            int[] proposals = [.. choices.Select(left => left.Count > 0 ? left.Peek() : Item.Nothing)];
            int[] rejected = [.. market.Items.SelectMany((offer, item) => market.BuyerIndexes()
                .Where(buyer => proposals[buyer] == item)
                .OrderBy(buyer => (market.Rules.PriorityOf(buyer, item), placeOf(buyer))).Skip(offer.Units))];
            if (rejected.Length == 0)
            {
                return proposals;
            }

            Array.ForEach(rejected, buyer => choices[buyer].Dequeue());
        }
    }
}
