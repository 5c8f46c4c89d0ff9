using Mapr.Actors.Cluster.Wire;
using Mapr.Core;
using Mapr.Core.Strategies;
using Mapr.Host.Running;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Cluster;

/// <summary>The users' strategies that a node's operator installed. A peer can choose among them.</summary>
internal sealed class InstalledStrategies(IEnumerable<Setting> assemblies) : IOwnStrategies
{
    private readonly Type[] types = [.. assemblies.SelectMany(CustomStrategy.StrategiesIn)];

    public (string Name, IReadOnlyDictionary<string, string> Settings)? Describe(Strategy strategy)
    {
        var own = StrategyWatchdog.Unwatched(strategy);
        return CustomStrategy.SettingsOf(own) is { } settings ? (own.GetType().FullName!, settings) : null;
    }

    public Strategy Create(string name, IReadOnlyDictionary<string, string> settings) =>
        CustomStrategy.Create(Find(name), settings, new Setting(null, "--strategies", name));

    /// <summary>Points every rule of a peer's scenario at the installed assembly, whatever file it named.</summary>
    public void Substitute(Setting scenario)
    {
        foreach (var rule in scenario["strategies"].Elements.Where(rule => rule["assembly"].Exists))
        {
            rule.Node!["assembly"] = Find(rule["type"].Text).Assembly.Location;
        }
    }

    private Type Find(string? name) => CustomStrategy.Find(types, name) ?? throw new InvalidInputException(
        $"The strategy '{name}' is not installed on this node. Start the node with `--strategies FILE.dll`.");
}
