using Mapr.Core.Markets;

namespace Mapr.Actors.Cluster.Coordinators;

/// <summary>The arguments of <see cref="ClusterClient.RunAllAsync"/>.</summary>
internal sealed record RemoteRuns(
    int Count, Func<int, (string Description, Market? Market)> Describe, Action<string> Collect);
