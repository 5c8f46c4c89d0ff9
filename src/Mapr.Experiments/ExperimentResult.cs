using Mapr.Core.Measures;
using Mapr.Experiments.Runs;
using Mapr.Experiments.Statistics;
using Mapr.Experiments.Sweeps;

namespace Mapr.Experiments;

/// <summary>A finished experiment, whose tables are in its folder.</summary>
public sealed class ExperimentResult
{
    internal ExperimentResult(Experiment experiment, Summary summary, ulong seed, string folder) =>
        (Experiment, Summary, Seed, Folder) = (experiment, summary, seed, folder);

    /// <summary>What was run.</summary>
    public Experiment Experiment { get; }

    /// <summary>The seed that was given, or else drawn.</summary>
    public ulong Seed { get; }

    /// <summary>Where its files are.</summary>
    public string Folder { get; }

    /// <summary>The names of the measures that any run has.</summary>
    public IReadOnlyList<string> Measures => Summary.Measures;

    internal Summary Summary { get; }

    /// <summary>A row of summary.csv or differences.csv; null if there is none.</summary>
    /// <param name="cell">One of the experiment's.</param>
    /// <param name="measure">Such as `welfare`.</param>
    /// <param name="treatment">`auction`, `sincere`, `free-market` or `lottery`.</param>
    /// <param name="versus">
    /// Another treatment, for the mean difference within runs; or `reference`, for that in differences.csv.
    /// </param>
    public SampleMean? Estimate(
        Cell cell, string measure, string treatment = Treatment.Auction, string? versus = null) =>
        Summary[cell, measure, new Contrast(treatment, versus)];
}
