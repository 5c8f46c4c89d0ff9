using System.Text.Json.Nodes;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Experiments;

/// <summary>All that a worker needs for one run, apart from the market's files.</summary>
/// <param name="Index">The run's place in the experiment, from 0.</param>
/// <param name="Seed">The seed of its market, shares and draws.</param>
/// <param name="ScenarioJson">The scenario tree of its cell.</param>
internal sealed record RunOrder(int Index, ulong Seed, string ScenarioJson)
{
    public Scenario ReadScenario() => new(new Setting(JsonNode.Parse(ScenarioJson), $"run {Index + 1} (seed {Seed})"));
}
