using Mapr.Core.Markets;

namespace Mapr.Actors.Cluster.Nodes;

/// <summary>Opens a workshop for one command. The token is cancelled when that command's session ends.</summary>
internal delegate IWorkshop OpenWorkshop(TimeSpan answerTimeout, CancellationToken cancellation);

/// <summary>Does the runs of an experiment on a node. What a description or a result means is up to it.</summary>
internal interface IWorkshop : IDisposable
{
    /// <summary>Blocks until the run ends. Several threads may call it at once.</summary>
    string Perform(string description, Market? market);
}
