using Mapr.Core.Markets;

namespace Mapr.Experiments;

/// <summary>Has other processes do runs, each through <see cref="Simulator.Perform"/>.</summary>
/// <param name="count">How many runs there are, numbered from 0.</param>
/// <param name="describe">What to send for one. Runs that share a market give the same object.</param>
/// <param name="collect">Takes the results, from any thread, in any order and perhaps more than once.</param>
/// <param name="cancellation">Stops the work.</param>
public delegate Task RunDispatch(
    int count, Func<int, (string Description, Market? Market)> describe, Action<string> collect,
    CancellationToken cancellation);

/// <summary>Where an experiment's runs are done. No result depends on it.</summary>
public sealed record ExperimentOptions
{
    /// <summary>The most runs side by side; by default one for each core.</summary>
    public int? Parallel { get; init; }

    /// <summary>The bytes for runs side by side; by default half the machine's.</summary>
    public long? Memory { get; init; }

    /// <summary>Does the runs elsewhere, as on a cluster; null to do them in this process.</summary>
    public RunDispatch? Dispatch { get; init; }
}
