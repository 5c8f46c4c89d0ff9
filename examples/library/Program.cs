using Mapr.Experiments;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Sweeps;
using Mapr.Files;
using Mapr.Reports;

string tables = args is [var first, ..] ? first : "examples/paper";
string folder = args is [_, var second] ? second : "results/library";

var market = MarketReader.Read(tables);
Console.WriteLine($"{market.Buyers.Count} buyers, {market.Items.Count} items.");

var scenario = new ScenarioBuilder(tables)
    .SetStrategies("40%=inflate")
    .Assign("sweep.band-scale=[0.5, 1, 2]")
    .Assign("replications=200")
    .Assign("seed=1");
var result = new Simulator().RunExperiment(new Experiment(scenario), folder);
foreach (var cell in result.Experiment.Cells)
{
    Console.WriteLine($"With {cell}, mean revenue is {result.Estimate(cell, "revenue")?.Mean:0.0}.");
}

var report = new ExperimentReport(result);
report.Save();
report.WriteText(Console.Out);
