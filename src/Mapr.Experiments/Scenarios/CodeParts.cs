using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Experiments.Strategies;

namespace Mapr.Experiments.Scenarios;

/// <summary>The objects that a program gave a <see cref="ScenarioBuilder"/>. The keys refer to them by name.</summary>
internal sealed record CodeParts
{
    public static CodeParts None { get; } = new();

    /// <summary>The market that the key `market` means when it has this name, in place of files.</summary>
    public (string Name, Market Market)? Market { get; init; }

    public IReadOnlyList<StrategyKind> Strategies { get; init; } = [];

    public IReadOnlyList<Mechanism> Mechanisms { get; init; } = [];

    /// <summary>
    /// One for each strategy and mechanism. Mapr cannot see inside them, so these stand for them in a fingerprint.
    /// </summary>
    public IReadOnlyList<string> Versions { get; init; } = [];
}
