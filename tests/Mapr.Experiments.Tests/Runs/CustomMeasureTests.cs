using Mapr.Core;
using Mapr.Core.Measures;
using Mapr.Experiments.Runs;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Sweeps;

namespace Mapr.Experiments.Tests.Runs;

public sealed class CustomMeasureTests : IDisposable
{
    private static readonly CustomMeasure Dearest = new("highest_price", outcome => outcome.Prices.Max());

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_measure_of_ones_own_is_taken_under_every_treatment_and_compared()
    {
        var result = Run(Dearest);
        double? Mean(int cell, string treatment, string versus = null) =>
            result.Estimate(result.Experiment.Cells[cell], "highest_price", treatment, versus)?.Mean;

        Assert.Equal(
            (110, 300, 100),
            (Mean(1, Treatment.Auction), Mean(1, Treatment.FreeMarket), Mean(1, Treatment.Lottery)));
        Assert.Equal(10, Mean(1, Treatment.Auction, Treatment.Reference));
        Assert.EndsWith(",highest_price", File.ReadLines(scratch.PathOf("out/runs.csv")).First());
    }

    [Fact]
    public void A_folder_does_not_resume_with_other_measures()
    {
        Run(Dearest);

        Assert.Contains("a different experiment", Assert.Throws<InvalidInputException>(() => Run()).Message);
    }

    [Theory]
    [InlineData("welfare")]
    [InlineData("served_twice")]
    [InlineData("seed")]
    [InlineData(" ")]
    public void A_name_that_is_taken_is_refused(string name) =>
        Assert.Throws<InvalidInputException>(() => new CustomMeasure(name, _ => 0));

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(2)]
    public void A_figure_outside_its_range_is_refused(double figure) => Assert.Contains(
        "The measure 'odd' gave",
        Assert.Throws<InvalidInputException>(() => Run(new CustomMeasure("odd", _ => figure) { Most = 1 })).Message);

    private ExperimentResult Run(params CustomMeasure[] measures)
    {
        string market = scratch.Market("item,floor,cap\nflat,100,110\n", "buyer,flat\na,300\nb,400\n");
        var scenario = new ScenarioBuilder(market)
            .Assign("sweep.mechanism=[lottery, mapr]").Set("replications", "3").Set("seed", "1");
        return new Simulator().RunExperiment(
            new Experiment(scenario) { CustomMeasures = measures }, scratch.PathOf("out"));
    }
}
