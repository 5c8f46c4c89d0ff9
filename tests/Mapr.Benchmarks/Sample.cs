namespace Mapr.Benchmarks;

/// <summary>The medians of several runs of the same work. They are null if it was not run.</summary>
internal sealed class Sample(ChildProcess[] runs)
{
    public double? WallSeconds => Median(run => run.WallSeconds);

    public double? PeakGigabytes => Median(run => run.PeakGigabytes);

    /// <summary>By the process's own clock: the auction with the start of any actors, or a reference's work.</summary>
    public double? Seconds => Median(run => (double)run.Summary["seconds"]);

    public double? Questions => Median(run => (double)run.Summary["questions"]);

    public double? Welfare => Median(run => (double)run.Summary["welfare"]);

    private double? Median(Func<ChildProcess, double> figure) =>
        runs.Contains(null) ? null : runs.Select(figure).Order().ElementAt(runs.Length / 2);
}
