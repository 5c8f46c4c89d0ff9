using System.Collections.Concurrent;
using Mapr.Core;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Sweeps;

namespace Mapr.Experiments.Tests.Runs;

public class ExperimentProgressTests
{
    [Fact]
    public void One_long_series_shows_its_progress_launch_by_launch()
    {
        using var scratch = new Scratch();
        string path = scratch.Write(
            "s.conf", "generate { buyers = 9 }, launches { count = 10 }, replications = 1, baselines = off, seed = 1");
        var shown = new Shown();

        new Simulator().RunExperiment(
            new Experiment(new ScenarioBuilder(path)), scratch.PathOf("out"), progress: shown);

        Assert.Equal(
            Enumerable.Range(0, 11).Select(launch => launch / 10.0),
            shown.Where(report => report.Text == "10 launches in 1 run")
                .Select(report => report.ShareDone.Value).Distinct());
    }

    private sealed class Shown : ConcurrentQueue<ProgressReport>, IProgress<ProgressReport>
    {
        public void Report(ProgressReport value) => Enqueue(value);
    }
}
