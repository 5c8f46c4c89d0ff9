using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Actors.Cluster.Wire;

/// <summary>
/// Rebuilds a market from the messages of <see cref="MarketEncoder"/>. Every buyer keeps her index in the whole market,
/// since a strategy may depend on it. Those who were not sent have no name and an empty row.
/// </summary>
internal sealed class MarketDecoder
{
    private readonly MarketHead head;
    private readonly IStrategyCatalog? own;
    private readonly string[] names;
    private readonly string?[]? groups;
    private readonly List<string?>[] traits;
    private readonly List<int> rowStarts;
    private readonly List<int> items = [];
    private readonly List<long> values = [];
    private readonly List<Strategy> strategies = [Strategy.Sincere];
    private readonly List<(int Buyer, Strategy Strategy)> insincere = [];

    public MarketDecoder(MarketHead head, IStrategyCatalog? own)
    {
        Require(head.Buyers is >= 0 and <= Limits.Buyers && head.Items.Count <= Limits.Items);
        this.head = head;
        this.own = own;
        names = new string[head.Buyers];
        groups = head.HasGroups ? new string?[head.Buyers] : null;
        traits = [.. head.Traits.Select(_ => new List<string?>())];
        rowStarts = new(head.Buyers + 1) { 0 };
    }

    /// <summary>Those who have arrived, ascending.</summary>
    public List<int> Buyers { get; } = [];

    public void Add(Rows rows)
    {
        int count = rows.Buyers.Count;
        Require(rows.CellCounts.Count == count && rows.Traits.Count == (long)count * traits.Length);
        strategies.AddRange(rows.Strategies.Select(spec => spec.ToStrategy(own)));
        items.AddRange(rows.Cells.Items);
        values.AddRange(rows.Cells.Values);
        for (int place = 0, grouped = 0; place < count; place++)
        {
            int buyer = rows.Buyers[place], cells = rows.CellCounts[place];
            Require(buyer >= rowStarts.Count - 1 && buyer < head.Buyers);
            Require(head.IsDense ? cells == head.Items.Count : cells >= 0 && cells <= head.Items.Count);
            SkipTo(buyer);
            Buyers.Add(buyer);
            names[buyer] = rows.Names[place];
            groups?[buyer] = rows.IsInGroup[place] ? rows.Groups[grouped++] : null;
            for (int trait = 0; trait < traits.Length; trait++)
            {
                traits[trait].Add(rows.Traits[(place * traits.Length) + trait] is not "" and var value ? value : null);
            }

            rowStarts.Add(rowStarts[^1] + cells);
            if (rows.StrategyNumbers[place] != 0)
            {
                insincere.Add((buyer, strategies[rows.StrategyNumbers[place]]));
            }
        }

        Require(rowStarts[^1] == values.Count && items.Count == (head.IsDense ? 0 : values.Count));
    }

    public StrategyProfile Finish()
    {
        Item[] catalogue =
            [.. head.Items.Select(row => new Item(row.Name, row.Floor, row.HasCap ? row.Cap : null, row.Units))];

        Require(traits is [] || Buyers.Count == head.Buyers);

        // The table stays dense or sparse like the original, even if few of its rows were sent.
        SkipTo(head.Buyers);
        var table = new ValueTable([.. rowStarts], head.IsDense ? null : [.. items], [.. values]);
        var profile = new StrategyProfile(new Market(new Tick(head.Tick.ToDecimal()), catalogue, names, table, groups)
        {
            IsFromRankings = head.IsFromRankings,
            KnownDemand = head.Demand?.ToKnownDemand(),
            Rules = head.Rules?.ToRules() ?? RationingRules.None,
            Traits = [.. head.Traits.Zip(traits, (name, values) => new BuyerTrait(name, values))],
        });
        return insincere.Count == 0 ? profile : profile.With(insincere);
    }

    private static void Require(bool holds)
    {
        if (!holds)
        {
            throw new InvalidDataException("A market arrived damaged.");
        }
    }

    private void SkipTo(int buyer)
    {
        while (rowStarts.Count <= buyer)
        {
            rowStarts.Add(rowStarts[^1]);
        }
    }
}
