using Mapr.Experiments.Scenarios;

namespace Mapr.Experiments.Sweeps;

/// <summary>One combination of the swept values.</summary>
public sealed class Cell
{
    internal Cell(int index, IReadOnlyList<Level> levels, Scenario scenario) =>
        (Index, Levels, Scenario) = (index, levels, scenario);

    /// <summary>Its place in the experiment, from 0.</summary>
    public int Index { get; }

    /// <summary>The scenario that the values make.</summary>
    public Scenario Scenario { get; }

    internal IReadOnlyList<Level> Levels { get; }

    /// <summary>False when each run generates or builds its own.</summary>
    internal bool HasOneMarket => !Scenario.MarketVaries;

    /// <summary>The swept keys and their values, as in `share = 10%, band-scale = 2`.</summary>
    public override string ToString() => string.Join(", ", Levels);
}
