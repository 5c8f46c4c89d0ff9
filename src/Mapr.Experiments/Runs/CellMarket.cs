using Mapr.Core.Markets;
using Mapr.Core.Measures;

namespace Mapr.Experiments.Runs;

/// <summary>What reports and intervals need to know of a cell's market, without keeping it.</summary>
internal sealed class CellMarket(Market market, bool hasStrategies)
{
    public int Buyers { get; } = market.Buyers.Count;

    public int Items { get; } = market.Items.Count;

    public bool HasCaps { get; } = market.Items.Any(item => item.Cap is not null);

    public bool IsFromRankings { get; } = market.IsFromRankings;

    public MeasureRanges Ranges { get; } = new(market, allowsLosses: hasStrategies);
}
