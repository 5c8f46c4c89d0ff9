using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Cluster.Wire;

/// <summary>
/// A market, or some of its buyers, as messages. They are made as the link has room, so the sender never holds a second
/// copy. <see cref="MarketDecoder"/> puts them together again.
/// </summary>
internal static class MarketEncoder
{
    private const int CellsPerMessage = 1 << 15;

    /// <summary>The given buyers, ascending, with their strategies.</summary>
    public static IEnumerable<Message> Of(
        StrategyProfile profile, IEnumerable<int> buyers, IStrategyCatalog? own, int groupSize = 0)
    {
        // Only a seller needs the rationing rules. A node that hosts groups of buyers has no seller.
        var head = HeadOf(profile.Market);
        head.Rules = groupSize == 0 ? profile.Market.Rules.ToWire() : null;
        head.Demand = profile.Market.KnownDemand?.ToWire();
        var traits = groupSize == 0 ? profile.Market.Traits : [];
        head.Traits.AddRange(traits.Select(trait => trait.Name));
        yield return new Message { MarketHead = head };
        Dictionary<Strategy, int> numbers = new(ReferenceEqualityComparer.Instance) { [Strategy.Sincere] = 0 };
        Rows? rows = null;
        int cells = 0;
        foreach (int buyer in buyers)
        {
            if (cells >= CellsPerMessage)
            {
                yield return new Message { Rows = rows };
                (rows, cells) = (null, 0);
            }

            rows ??= new Rows { Cells = new() };
            if (numbers.TryAdd(profile[buyer], numbers.Count))
            {
                rows.Strategies.Add(profile[buyer].ToWire(own));
            }

            Add(rows, profile.Market, buyer);
            rows.StrategyNumbers.Add(numbers[profile[buyer]]);
            for (int trait = 0; trait < traits.Count; trait++)
            {
                rows.Traits.Add(traits[trait].Values[buyer] ?? "");
            }

            cells += rows.CellCounts[^1] + traits.Count + 1;
        }

        if (rows is not null)
        {
            yield return new Message { Rows = rows };
        }

        yield return new Message { MarketEnd = new() { GroupSize = groupSize } };
    }

    private static MarketHead HeadOf(Market market) => new()
    {
        Tick = market.Tick.Size.ToWire(),
        Items = { market.Items.Select(RowOf) },
        Buyers = market.Buyers.Count,
        IsDense = market.Buyers.Count > 0 && market.ValuesOf(0).IsDense,
        HasGroups = market.Groups is not null,
        IsFromRankings = market.IsFromRankings,
    };

    private static MarketHead.Types.ItemRow RowOf(Item item)
    {
        var row = new MarketHead.Types.ItemRow { Name = item.Name, Floor = item.Floor, Units = item.Units };
        if (item.Cap is { } cap)
        {
            row.Cap = cap;
        }

        return row;
    }

    private static void Add(Rows rows, Market market, int buyer)
    {
        var values = market.ValuesOf(buyer);
        rows.Buyers.Add(buyer);
        rows.Names.Add(market.Buyers[buyer]);
        rows.CellCounts.Add(values.Cells.Length);
        rows.Cells.Add(values);
        if (market.Groups is { } groups)
        {
            rows.IsInGroup.Add(groups[buyer] is not null);
            if (groups[buyer] is { } group)
            {
                rows.Groups.Add(group);
            }
        }
    }
}
