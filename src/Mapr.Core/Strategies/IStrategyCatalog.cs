namespace Mapr.Core.Strategies;

/// <summary>Users' own strategies by name, which is how they travel between processes: never as code.</summary>
public interface IStrategyCatalog
{
    /// <summary>The name and settings that a strategy was made from; null when it was not.</summary>
    (string Name, IReadOnlyDictionary<string, string> Settings)? Describe(Strategy strategy);

    /// <summary>Makes one of the strategies that were installed in this process.</summary>
    Strategy Create(string name, IReadOnlyDictionary<string, string> settings);
}
