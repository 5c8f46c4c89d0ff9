using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Strategies;

namespace Mapr.Experiments.Tests.Strategies;

public class BestResponsesTests
{
    [Fact]
    public void Runs_under_a_policy_share_one_search()
    {
        var scenario = new ScenarioBuilder(Scratch.Paper).Assign("band-scale=0.9")
            .Assign("strategies=[{ buyers = 1, kind = best-response, budget = 1000 }]").Build();
        var markets = new MarketCache(progress: null, default);

        // A second search would see that it is cancelled.
        Assert.Equal(ValuesIn(seed: 1, default), ValuesIn(seed: 2, new CancellationToken(canceled: true)));

        IEnumerable<(int, long)> ValuesIn(ulong seed, CancellationToken cancellation) => scenario.Strategies
            .ProfileFor(new(markets.For(scenario, seed), new() { Seed = seed }, new StrategyLoader(), cancellation))
            .Profile.ActedValuesOf(0).Entries;
    }
}
