namespace Mapr.Actors.Cluster.Nodes;

/// <summary>What a node remembers of its cluster from one actor system to the next. One uses it at a time.</summary>
internal sealed class MembershipState(IEnumerable<Endpoint> contacts)
{
    /// <summary>Every node it has heard of. Those outside its cluster are greeted, in case they come back.</summary>
    public HashSet<Endpoint> Known { get; } = [.. contacts];

    public bool HasJoined { get; set; }

    /// <summary>Fails when the node cannot go on.</summary>
    public TaskCompletionSource FatalFailure { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}
