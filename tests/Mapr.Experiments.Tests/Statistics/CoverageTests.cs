using Mapr.Core.Chance;
using Mapr.Core.Measures;
using Mapr.Experiments.Runs;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;

namespace Mapr.Experiments.Tests.Statistics;

/// <summary>
/// Takes many real runs as the whole population, so that each true mean is known, and counts how often the interval
/// from thirty of them covers it.
/// </summary>
public sealed class CoverageTests : IDisposable
{
    private const int Population = 300;
    private const int Replications = 30;
    private const int Trials = 200;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("seed = 3", "", "welfare revenue served_group_low profit_gini weighted_welfare lotteries")]
    [InlineData(
        "", "strategies = [{ share = 30%, kind = shade }]", "incentive_strategy_shade units_unsold buyer_surplus")]
    [InlineData("seed = 3", "launches { count = 6, give-up-after = 4 }", "mean_wait share_gave_up price_index")]
    public void Intervals_cover_the_true_mean_of_every_kind_of_measure(string market, string more, string mustHave)
    {
        string path = scratch.Write("s.conf", $$"""
            generate { buyers = 24, items = 3, units = 3, values = income, scale = 100, {{market}} }
            weights { income { low = 2 } }
            sweep { mechanism = [lottery, mapr] }
            baselines = off, engine = direct, seed = 1
            {{more}}
            """);
        Experiment With(int replications) => new(new ScenarioBuilder(path).Set("replications", $"{replications}"));
        var whole = new Simulator().RunExperiment(With(Population), scratch.PathOf("out"));
        RunResult[] runs = [.. File.ReadLines(scratch.PathOf("out/journal.jsonl")).Skip(1).Select(RunResult.FromLine)];
        var truths = (from measure in whole.Measures
                      where MeasureCatalog.QuantityOf(measure) != Quantity.Work
                      from contrast in (Contrast[])[Contrast.Auction, Contrast.Cells]
                      let truth = whole.Summary[whole.Experiment.Cells[1], measure, contrast]
                      where truth?.Count == Population
                      select (Measure: measure, Contrast: contrast, truth.Value.Mean)).ToList();

        var (small, random) = (With(Replications), new SeededRandom(1));
        double[] covered = new double[truths.Count];
        for (int trial = 0; trial < Trials; trial++)
        {
            long[] picks = [.. Enumerable.Range(0, Replications).Select(_ => (long)random.Below(Population))];
            var summary = new Summary(
                small,
                whole.Summary.Markets,
                run => runs[(run / Replications * Population) + picks[run % Replications]]);
            foreach (var (place, (measure, contrast, truth)) in truths.Index())
            {
                var mean = summary[small.Cells[1], measure, contrast].Value;
                covered[place] += mean.Low - 1e-9 <= truth && truth <= mean.High + 1e-9 ? 1.0 / Trials : 0;
            }
        }

        Assert.Subset(truths.Select(truth => truth.Measure).ToHashSet(), mustHave.Split(' ').ToHashSet());
        Assert.All(truths.Zip(covered), one => Assert.InRange(one.Second, 0.87, 1.000001));
        Assert.InRange(covered.Average(), 0.93, 0.99);
    }
}
