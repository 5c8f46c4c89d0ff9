using Mapr.Core.Strategies;

namespace Mapr.Actors.Cluster.Wire;

/// <summary>Users' own strategies, which travel as a name and settings and never as code.</summary>
internal interface IOwnStrategies
{
    /// <summary>Null when the strategy was not made from a name.</summary>
    (string Name, IReadOnlyDictionary<string, string> Settings)? Describe(Strategy strategy);

    /// <summary>Looks only among the strategies that the operator of this node installed.</summary>
    Strategy Create(string name, IReadOnlyDictionary<string, string> settings);
}
