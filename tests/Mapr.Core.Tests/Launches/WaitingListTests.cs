using Mapr.Core.Analysis;
using Mapr.Core.Launches;
using Mapr.Core.Markets;

namespace Mapr.Core.Tests.Launches;

public class WaitingListTests
{
    [Fact]
    public void Each_failure_beyond_the_limit_adds_a_chance_to_those_she_came_with()
    {
        var rules = new LaunchRules(9, null, null, ExtraChanceAfter: 2);

        Assert.Equal(
            [2, 2, 2, 3, 4, 1000],
            new[] { 0, 1, 2, 3, 4, 5_000_000 }.Select(
                failures => rules.ChancesOf(new("x", default, null) { Chances = 2, Failures = failures })));
    }

    [Fact]
    public void A_buyers_rules_follow_her_as_others_leave_and_pass_to_newcomers_drawn_from_her()
    {
        var market = new MarketBuilder().AddItem("a", floor: 1, cap: 1).AddBuyer("x", 5).AddBuyer("y", 6)
            .AddBuyer("z", 7).Build()
            .WithRules(new()
            {
                Chances = [1, 2, 3],
                ItemPriorities = new Dictionary<(int, int), int> { [(0, 0)] = 1, [(2, 0)] = 2 },
            });
        var arrivals = new Arrivals(market, recipe: null, marketSeed: 0, seed: 1);
        using var list = new WaitingList(market, new(2, null, null, null));
        Enumerable.Range(0, 3).ToList().ForEach(number => list.Admit(arrivals[number]));
        var first = list.NextMarket().Run();
        list.Close(first, Publications.Of(first));
        Enumerable.Range(3, 20).ToList().ForEach(number => list.Admit(arrivals[number]));
        var second = list.NextMarket();

        Assert.Equal(["y", "z"], second.Buyers.Take(2));
        Assert.Equal(22, second.Buyers.Distinct().Count());
        Assert.All(second.Buyers.Index(), buyer =>
        {
            int source = buyer.Item[0] - 'x';
            Assert.Equal(
                (market.ValuesOf(source)[0], market.Rules.ChancesOf(source), market.Rules.PriorityOf(source, 0)),
                (second.ValuesOf(buyer.Index)[0], second.Rules.ChancesOf(buyer.Index),
                    second.Rules.PriorityOf(buyer.Index, 0)));
        });
    }
}
