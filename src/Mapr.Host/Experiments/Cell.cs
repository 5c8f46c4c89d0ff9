using Mapr.Host.Scenarios;

namespace Mapr.Host.Experiments;

/// <summary>One combination of the swept values, and the scenario that they make.</summary>
internal sealed record Cell(int Index, IReadOnlyList<Level> Levels, Scenario Scenario);
