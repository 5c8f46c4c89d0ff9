using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Measures;
using Mapr.Core.Mechanisms;
using Mapr.Experiments.Scenarios;
using Mapr.Files.Output;

namespace Mapr.Experiments.Runs;

/// <summary>What reports and intervals need to know of a cell's market, without keeping it.</summary>
internal sealed class CellMarket(Market market, Scenario scenario, MarketKnowledge knowledge)
{
    public int Buyers { get; } = market.Buyers.Count;

    public int Items { get; } = market.Items.Count;

    public long Units { get; } = market.Items.Sum(item => (long)item.Units);

    public bool HasCaps { get; } = market.Items.Any(item => item.Cap is not null);

    public bool IsFromRankings { get; } = market.IsFromRankings;

    public PopulationOrigin? Origin { get; } = market.Origin;

    /// <summary>The units that are kept for each group, in words.</summary>
    public IReadOnlyList<string> Reserves { get; } = [.. RuleWording.OnReserves(market)];

    /// <summary>Sentences on rules that decide nothing, or that keep less than they seem to.</summary>
    public IReadOnlyList<string> Notes { get; } = [.. MarketNotes.On(market, scenario.Settings)];

    /// <summary>How many buyers each share served is a share of.</summary>
    public IReadOnlyDictionary<string, long> Headcounts { get; } = scenario.Breakdown.HeadcountsIn(market);

    /// <summary>The traits of `by` that only repeat the groups, as income does in a synthetic town.</summary>
    public IReadOnlyList<string> TraitsLikeGroups { get; } = [.. scenario.Breakdown.Traits.Where(
        trait => market.Groups is { } groups && market.FindTrait(trait)?.SequenceEqual(groups) == true)];

    /// <summary>By treatment.</summary>
    public IReadOnlyDictionary<string, MeasureRanges> Ranges { get; } = RangesOf(market, scenario, knowledge);

    private static Dictionary<string, MeasureRanges> RangesOf(
        Market market, Scenario scenario, MarketKnowledge knowledge)
    {
        int? longestWait = scenario.Launches is { } series ? Math.Min(series.Count, series.GiveUpAfter ?? series.Count)
            : null;
        MeasureRanges Under(Mechanism mechanism, Market sold, bool hasLiars = false) =>
            new(sold, hasLiars, mechanism, knowledge, longestWait, scenario.Breakdown);

        var sincere = Under(scenario.Settings.Mechanism, market);
        Dictionary<string, MeasureRanges> ranges = new()
        {
            [Treatment.Sincere] = sincere,
            [Treatment.Auction] =
                scenario.Strategies.Rules is [] ? sincere : Under(scenario.Settings.Mechanism, market, hasLiars: true),
        };
        if (scenario.HasBaselines)
        {
            ranges[Treatment.FreeMarket] =
                Under(new AuctionSettings().Mechanism, market.WithItems(item => item with { Cap = null }));
            ranges[Treatment.Lottery] = Under(Mechanism.Lottery, market);
        }

        return ranges;
    }
}
