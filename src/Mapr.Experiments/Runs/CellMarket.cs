using Mapr.Core.Markets;
using Mapr.Core.Measures;
using Mapr.Experiments.Scenarios;

namespace Mapr.Experiments.Runs;

/// <summary>What reports and intervals need to know of a cell's market, without keeping it.</summary>
internal sealed class CellMarket(Market market, Scenario scenario)
{
    public int Buyers { get; } = market.Buyers.Count;

    public int Items { get; } = market.Items.Count;

    public bool HasCaps { get; } = market.Items.Any(item => item.Cap is not null);

    public bool IsFromRankings { get; } = market.IsFromRankings;

    public MeasureRanges Ranges { get; } =
        new(market, allowsLosses: scenario.Strategies.Rules is not [], scenario.Launches?.Count ?? 1);
}
