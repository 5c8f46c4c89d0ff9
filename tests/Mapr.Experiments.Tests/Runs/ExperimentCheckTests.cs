using Mapr.Experiments.Runs;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Strategies;
using Mapr.Experiments.Sweeps;

namespace Mapr.Experiments.Tests.Runs;

public class ExperimentCheckTests
{
    // 1,000 buyers with 10 values each are put at 2.4 MB on actors and 0.9 MB without.
    [Theory]
    [InlineData("actors", 1, 1)]
    [InlineData("actors", 10, 4)]
    [InlineData("direct", 10, 8)]
    public void Runs_go_side_by_side_only_as_far_as_the_largest_cell_fits(string engine, long megabytes, int expected)
    {
        var scenario = new ScenarioBuilder().Set("generate.items", "10").Assign("sweep.population=[1000, 10]");
        var measurer = new RunMeasurer(
            new MarketCache(progress: null, default), new StrategyLoader(), actors: null, default);

        var check = new ExperimentCheck(new Experiment(scenario.Set("engine", engine)), seed: 1, measurer, null);

        Assert.Equal(expected, check.RunsWithin(megabytes * 1_000_000, most: 8));
    }
}
