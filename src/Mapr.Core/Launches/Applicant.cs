using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Launches;

/// <summary>One buyer of a series, from her arrival until she is served or gives up.</summary>
internal sealed class Applicant(string name, Valuation values, string? group)
{
    public string Name => name;

    public string? Group => group;

    /// <summary>Her value of each of the market's traits, in their order.</summary>
    public string?[] Traits { get; init; } = [];

    public Valuation Values { get; set; } = values;

    /// <summary>Before any that failures earn her.</summary>
    public int Chances { get; init; } = 1;

    public int Priority { get; init; } = RationingRules.NoPriority;

    public (int Item, int Priority)[] ItemPriorities { get; init; } = [];

    /// <summary>With all that she has learnt.</summary>
    public Strategy Strategy { get; set; } = Strategy.Sincere;

    /// <summary>What the scenario calls her strategy; null if it gives her none.</summary>
    public string? StrategyName { get; set; }

    public int Failures { get; set; }

    /// <summary>Null until she has failed, and when she is given a strategy anew.</summary>
    public LaunchResult? LastResult { get; set; }

    public int Seat { get; set; }
}
