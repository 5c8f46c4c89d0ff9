using System.Globalization;
using Mapr.Core;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Sweeps;

namespace Mapr.Experiments.Tests;

public sealed class SimulatorTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Simulator simulator = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_program_gets_an_experiments_estimates_with_no_actors()
    {
        var scenario = new ScenarioBuilder(Scratch.Paper).Assign("sweep.band-scale=[1, 100]").Set("seed", "1");

        var result = simulator.RunExperiment(new Experiment(scenario), scratch.Folder);

        // With caps that far off there is no lottery, and prices are the free market's.
        var loose = result.Experiment.Cells[1];
        Assert.Equal("band-scale = 100", $"{loose}");
        Assert.Equal(0, result.Estimate(loose, "revenue", "sincere", versus: "free-market").Value.Mean);
        Assert.Equal(20, result.Estimate(result.Experiment.Cells[0], "revenue").Value.Mean);
    }

    [Fact]
    public void A_cancelled_experiment_frees_its_folder_and_resumes()
    {
        var experiment = new Experiment(new ScenarioBuilder(Scratch.Paper).Set("seed", "1"));
        using var stop = new CancellationTokenSource();
        var stopping = new Listener(report =>
        {
            if (report.ShareDone >= 0.5)
            {
                stop.Cancel();
            }
        });
        List<ProgressReport> reports = [];

        Assert.ThrowsAny<OperationCanceledException>(
            () => simulator.RunExperiment(experiment, scratch.Folder, new() { Parallel = 1 }, stopping, stop.Token));
        simulator.RunExperiment(experiment, scratch.Folder, new() { Parallel = 1 }, new Listener(reports.Add));

        Assert.Equal("Resuming: 15 of 30 runs already done.", reports.Single(report => report.IsNote).Text);
    }

    [Fact]
    public void The_callers_culture_changes_no_text_and_is_left_as_it_was()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };
        CultureInfo.CurrentCulture = commas;

        var refusal = Assert.Throws<InvalidInputException>(
            () => new ScenarioBuilder(Scratch.Paper).Set("band-scale", "-0.5").Build());

        Assert.Contains("from 0 to 1,000,000", refusal.Message);
        Assert.Same(commas, CultureInfo.CurrentCulture);
    }

    [Theory]
    [InlineData("strategies.0.kind=[inflate, shill]", "", "shade")]
    [InlineData("strategies.0.factor=[0.1, 0.2]", "", "shade")]
    [InlineData("strategies=[[{share = 1, kind = noisy}]]", "", "shade")]
    [InlineData("share=[0.2, 0.4]", "share = 0.2|share = 0.4", "shade")]
    public void Strategies_from_a_flag_override_the_files_sweep_of_them(string sweep, string cells, string kind)
    {
        string file = scratch.Write("s.conf", $"generate.buyers = 5\nsweep.{sweep}");

        var experiment = new Experiment(new ScenarioBuilder(file).SetStrategies("40%=shade:factor=0.5"));

        Assert.Equal(cells, string.Join('|', experiment.Cells));
        Assert.All(experiment.Cells, cell => Assert.Equal(kind, cell.Scenario.Strategies.Rules.Single().Kind.Name));
        Assert.Single(experiment.Sweep.Notes);
    }

    [Fact]
    public void A_flag_holds_inside_a_swept_block_and_against_a_short_key()
    {
        string file = scratch.Write("s.conf", "population = 3\nsweep.generate = [{ items = 1 }, { items = 2 }]");

        var experiment = new Experiment(new ScenarioBuilder(file).Assign("generate.buyers=7"));

        Assert.Equal(
            [(7, 1), (7, 2)],
            experiment.Cells.Select(cell => (cell.Scenario.Recipe.Buyers, cell.Scenario.Recipe.Items)));
    }

    [Fact]
    public void The_manual_lists_every_key()
    {
        string manual =
            string.Concat(Directory.GetFiles(Path.Join(Scratch.Repository, "docs"), "*.md").Select(File.ReadAllText));
        Assert.All(ScenarioKey.All, key => Assert.Matches($@"\n\| [^|]*`{key.Name}( {{ }})?`", manual));
    }

    private sealed class Listener(Action<ProgressReport> hear) : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value) => hear(value);
    }
}
