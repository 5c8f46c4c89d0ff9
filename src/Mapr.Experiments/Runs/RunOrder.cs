using Mapr.Core.Measures;
using Mapr.Experiments.Scenarios;

namespace Mapr.Experiments.Runs;

/// <summary>All that is needed for one run, apart from the market's files.</summary>
/// <param name="Index">The run's place in the experiment, from 0.</param>
/// <param name="Seed">The seed of its market, shares and draws.</param>
/// <param name="Scenario">That of its cell.</param>
internal sealed record RunOrder(int Index, ulong Seed, Scenario Scenario)
{
    public SharedWork? Shared { get; init; }

    public IReadOnlyList<CustomMeasure> CustomMeasures { get; init; } = [];

    /// <summary>Told, after each launch of a series, what share of the run that was.</summary>
    public Action<double>? OnProgress { get; init; }
}
