namespace Mapr.Core.Strategies;

/// <summary>
/// All that a buyer is told after a launch in which she got nothing. Winners leave, and need no memory.
/// </summary>
public sealed class LaunchResult
{
    internal LaunchResult(Publication published, int failures, IReadOnlyList<int> rationed) =>
        (Published, Failures, Rationed) = (published, failures, rationed);

    /// <summary>What the seller tells everyone.</summary>
    public Publication Published { get; }

    /// <summary>How many launches she has entered in vain, with this one.</summary>
    public int Failures { get; }

    /// <summary>The items that she was refused because they went to others at their caps, ascending.</summary>
    public IReadOnlyList<int> Rationed { get; }
}
