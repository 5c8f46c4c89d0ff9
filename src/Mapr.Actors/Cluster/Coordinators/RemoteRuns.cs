using Mapr.Core.Markets;

namespace Mapr.Actors.Cluster.Coordinators;

/// <summary>Runs for workers to do, numbered from 0.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Describe">What a workshop needs for one. Runs that share a market must give the same object.</param>
/// <param name="Collect">Takes each result once, one at a time and in any order.</param>
internal sealed record RemoteRuns(
    int Count, Func<int, (string Description, Market? Market)> Describe, Action<string> Collect);
