using Mapr.Core.Measures;
using Mapr.Experiments;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Sweeps;
using Mapr.Files;
using Mapr.Reports;

string tables = args is [var first, ..] ? first : "examples/paper";
string folder = args is [_, var second] ? second : "results/library";

var market = MarketReader.Read(tables);
Console.WriteLine($"{market.Buyers.Count} buyers, {market.Items.Count} items.");

var scenario = ScenarioBuilder.For(market, "my market")
    .SetStrategies("40%=inflate")
    .Assign("sweep.band-scale=[0.5, 1, 2]")
    .Assign("replications=200")
    .Assign("seed=1");
var experiment = new Experiment(scenario)
{
    CustomMeasures = [new CustomMeasure("highest_price", outcome => outcome.Prices.Max())],
};
var result = new Simulator().RunExperiment(experiment, folder);
foreach (var cell in result.Experiment.Cells)
{
    Console.WriteLine($"With {cell}, mean revenue is {result.Estimate(cell, Measure.Revenue)?.Mean:0.0}.");
}

var report = new ExperimentReport(result);
report.Save();
report.WriteText(Console.Out);
