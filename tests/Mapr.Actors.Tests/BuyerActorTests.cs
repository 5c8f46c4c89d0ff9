using Akka.Actor;
using Akka.TestKit.Xunit2;
using Mapr.Actors.Buyers;
using Mapr.Actors.Protocol;
using Mapr.Core.Analysis;
using Mapr.Core.Questions;
using Mapr.Core.Strategies;
using static Mapr.Tests.PaperExample;

namespace Mapr.Actors.Tests;

/// <summary>The paper's buyer 1, who values a, b, c and d at 4, 3, 5 and 7, under each strategy.</summary>
/// <remarks>An implicit sender is kept in a thread's state, where it would outlive the test.</remarks>
public class BuyerActorTests()
    : TestKit("akka.loglevel = OFF, akka.test.single-expect-default = 30s"), Akka.TestKit.INoImplicitSender
{
    private static readonly long[] Floors = [5, 4, 1, 5];
    private static readonly long[] CapOfC = [5, 4, 4, 5];

    private IActorRef buyer;

    [Fact]
    public void A_sincere_buyer_reports_her_demand_and_how_long_it_holds()
    {
        Use(Strategy.Sincere);

        Assert.Equal([new(O, 4), new(C, 0), new(D, 2)], Ask(Floors).Choices);
        Assert.Equal("cd", Demand([5, 4, 3, 5]));
        Assert.Equal("d", Demand(Floors, refused: [C]));
    }

    [Fact]
    public void An_as_if_buyer_follows_the_other_values()
    {
        Use(new AsIfStrategy(new Dictionary<string, decimal?> { ["c"] = 7, ["a"] = null }));

        Assert.Equal("c", Demand(CapOfC));
        Assert.Equal("o", Demand([0, 9, 9, 9]));
    }

    [Fact]
    public void A_shading_buyer_gives_up_early()
    {
        Use(new ShadeStrategy(0.5m));

        Assert.Equal("c", Demand(Floors));
        Assert.Equal("oc", Demand([5, 4, 2, 5]));
    }

    [Fact]
    public void An_inflating_buyer_holds_on_just_until_the_cap()
    {
        Use(new InflateStrategy());

        Assert.Equal("c", Demand(CapOfC));
        Assert.Equal("cd", Demand([5, 4, 5, 5]));
    }

    [Fact]
    public void An_inflating_buyer_can_refuse_to_risk_a_loss()
    {
        Use(new InflateStrategy("a"));
        Assert.Equal("a", Demand([6, 4, 1, 5]));
        Use(new InflateStrategy("a", avoidLoss: true));
        Assert.Equal("c", Demand([6, 4, 1, 5]));
    }

    [Fact]
    public void An_inflating_buyer_whose_favourite_has_no_cap_is_sincere()
    {
        Use(new InflateStrategy(), Market.WithItems(item => item with { Cap = null }));

        Assert.Equal("d", Demand(CapOfC));
    }

    [Fact]
    public void A_shill_pushes_to_the_cap_and_then_would_as_soon_leave()
    {
        Use(new ShillStrategy(["b"]));

        Assert.Equal("b", Demand([5, 5, 1, 5]));
        Assert.Equal("ob", Demand([5, 6, 1, 5]));
    }

    [Fact]
    public void A_noisy_buyer_errs_within_her_spread_and_the_same_way_for_a_seed()
    {
        long[] valuesOfD = [.. Enumerable.Range(0, 80).Select(trial =>
        {
            Use(new NoisyStrategy(0.3m, (ulong)(trial % 40)));
            return Ask([99, 99, 99, 0]).Choices.Single(choice => choice.Item == O).Gap;
        })];

        Assert.Equal([5, 6, 7, 8, 9], valuesOfD.Distinct().Order());
        Assert.Equal(valuesOfD[..40], valuesOfD[40..]);
    }

    [Fact]
    public void A_scripted_buyer_follows_her_script_drops_sold_items_and_then_is_sincere()
    {
        Use(new ScriptedStrategy([["a", "b"], [null]]));

        Assert.Equal(Answer.NoPromise, Ask(Floors).Horizon);
        Assert.Equal(
            ["ab", "b", "c", "o", "c"],
            new[]
            {
                Demand(Floors),
                Demand(Floors, refused: [A]),
                Demand(Floors, refused: [A, B]),
                Demand(Floors, 1),
                Demand(Floors, 2),
            });
    }

    [Fact]
    public void A_best_responding_buyer_holds_on_to_c()
    {
        var found = Manipulation.Search(new(Market), new(), [new Goal([0])], budget: 3000).Single();
        Use(new FixedValuesStrategy("best-response", found.Values[0]));

        Assert.Equal("c", Demand(CapOfC));
    }

    [Fact]
    public void A_live_buyer_swaps_her_strategy_by_message()
    {
        Use(Strategy.Sincere);
        Assert.Equal("d", Demand(CapOfC));
        Use(new InflateStrategy());
        Assert.Equal("c", Demand(CapOfC));
    }

    private void Use(Strategy strategy, Core.Markets.Market market = null)
    {
        buyer ??= Sys.ActorOf(BuyerActor.Props);
        buyer.Tell(new UseStrategy(new Buyer(market ?? Market, 0), strategy));
    }

    private DemandReport Ask(long[] prices, int round = 0, int[] refused = null)
    {
        var question = new Question(0, Depth: 4, refused ?? [], refused ?? []);
        buyer.Tell(DemandQuery.For(default, round, PriceList.Over(prices), question), TestActor);
        return ExpectMsg<DemandReport>();
    }

    private string Demand(long[] prices, int round = 0, int[] refused = null) =>
        Letters([
            .. Ask(prices, round, refused).Choices.Where(choice => choice.Gap == 0).Select(choice => choice.Item),
        ]);
}
