using Fractions;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Core.Mechanisms.SealedBid;
using Mapr.Core.Strategies;

namespace Mapr.Core.Tests.Mechanisms;

public class SealedBidTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(300)]
    public void The_mechanism_gets_every_value_that_reaches_its_floor_however_many_items_there_are(int items) =>
        new RandomMarkets(6, items, 2, 1000).ForAll(20, (market, _) => market.Run(new()
        {
            Mechanism = new Rule((bids, _) =>
            {
                Assert.All(market.BuyerIndexes(), buyer => Assert.Equal(
                    market.ValuesOf(buyer).Entries.Where(entry =>
                        market.Items[entry.Item].Units > 0 && entry.Value >= market.Items[entry.Item].Floor),
                    bids.ValuesOf(buyer).Entries));
                return Nothing(bids);
            }),
        }));

    [Fact]
    public void The_mechanism_sees_the_values_that_a_liar_reports()
    {
        long? seen = null;
        var liar = new StrategyProfile(PaperExample.Market).With("5", new ShadeStrategy(0.5m));
        var rule = new Rule((bids, _) =>
        {
            seen = bids.ValuesOf(4)[PaperExample.D];
            return Nothing(bids);
        });

        DirectEngine.Run(liar, new() { Mechanism = rule });

        Assert.Equal(5, seen);
    }

    [Fact]
    public void Choosing_in_a_drawn_queue_has_the_exact_chances_of_the_lottery_mechanism() =>
        new RandomMarkets(5, 3, 2, 6, Rules: true).ForAll(60, (drawn, _) =>
        {
            var profile = new StrategyProfile(drawn.WithRules(new() { Chances = drawn.Rules.Chances }));
            var own = Expectation.Exact(profile, new() { Mechanism = new Rule(ChooseInTurn) });
            var known = Expectation.Exact(profile, new() { Mechanism = Mechanism.Lottery });

            Assert.All(drawn.BuyerIndexes(), buyer => Assert.Equal(known.ChancesOf(buyer), own.ChancesOf(buyer)));
        });

    [Fact]
    public void Draws_that_depend_on_earlier_ones_are_weighted_exactly_and_seeds_agree()
    {
        // Buyer 1 wins outright with weight 1 in 4. Otherwise a second draw of 2 to 1 is between buyers 2 and 3.
        var settings = new AuctionSettings
        {
            Mechanism = new Rule((bids, lots) =>
            {
                int winner = lots.Draw([1, 0, 3]) == 0 ? 0 : 1 + lots.Draw([2, 1]);
                int ItemOf(int buyer) => buyer == winner ? PaperExample.C : Item.Nothing;
                return Nothing(bids) with { Allocation = [.. bids.Buyers.Select((_, buyer) => ItemOf(buyer))] };
            }),
        };
        Fraction[] chances = [new(1, 4), new(1, 2), new(1, 4)];

        var exact = Expectation.Exact(new(PaperExample.Market), settings);
        var sampled = Expectation.Sample(new(PaperExample.Market), settings, 4000);

        Assert.All(chances, (chance, buyer) =>
        {
            Assert.Equal(chance, exact.ChancesOf(buyer).Single().Chance.Mean);
            Assert.Equal(chance.ToDouble(), sampled.ChancesOf(buyer).Single().Chance.Mean.ToDouble(), 0.03);
        });
        Assert.Null(Expectation.Exact(new(PaperExample.Market), settings, mostStates: 2));
    }

    [Fact]
    public void A_rule_that_draws_nothing_involves_no_chance_and_may_fail_the_conditions()
    {
        var outcome = PaperExample.Market.Run(new() { Mechanism = new Rule((bids, _) => Nothing(bids)) });

        Assert.False(outcome.InvolvedChance);
        Assert.Equal([2, 2, 2, 2, 2], outcome.Check().Select(violation => violation.Condition));
    }

    private static SealedBidResult Nothing(SealedBids bids) =>
        new([.. bids.Items.Select(item => item.Floor)], [.. bids.Buyers.Select(_ => Item.Nothing)]);

    private static SealedBidResult ChooseInTurn(SealedBids bids, Lots lots)
    {
        int[] allocation = [.. Nothing(bids).Allocation];
        foreach (int buyer in lots.DrawQueue(Enumerable.Range(0, bids.Buyers.Count)))
        {
            allocation[buyer] = bids.ValuesOf(buyer).Entries
                .Where(bid => allocation.Count(item => item == bid.Item) < bids.Items[bid.Item].Units)
                .OrderByDescending(bid => bid.Value - bids.Items[bid.Item].Floor)
                .Select(bid => bid.Item).FirstOrDefault(Item.Nothing);
        }

        return Nothing(bids) with { Allocation = allocation };
    }

    private sealed class Rule(Func<SealedBids, Lots, SealedBidResult> decide) : SealedBidMechanism
    {
        public override SealedBidResult Allocate(SealedBids bids, Lots lots) => decide(bids, lots);
    }
}
