namespace Mapr.Core.Markets;

/// <summary>Builds a <see cref="Market"/> in code, from amounts in the user's units.</summary>
public sealed class MarketBuilder
{
    private readonly OrderedDictionary<string, (decimal Floor, decimal? Cap, int Units)> items = [];
    private readonly OrderedDictionary<string, (int Item, decimal Value)[]> buyers = [];
    private readonly Dictionary<string, string> groups = [];

    /// <summary>Adds an item. A null cap is none.</summary>
    public MarketBuilder AddItem(string name, decimal floor = 0, decimal? cap = null, int units = 1)
    {
        Require(items.Count < Limits.Items, $"A market may have at most {Limits.Items} items.");
        Require(!(floor > cap), $"Item '{name}' has its floor {floor} above its cap {cap}.");
        Require(units is >= 0 and <= Limits.Units, $"Item '{name}' needs 0 to {Limits.Units} units, not {units}.");
        Require(items.TryAdd(name, (floor, cap, units)), $"Two items are called '{name}'.");
        return this;
    }

    /// <summary>Adds a buyer with one value for each item added so far, in order. Null is a blank.</summary>
    public MarketBuilder AddBuyer(string name, params decimal?[] values)
    {
        Require(values.Length == items.Count, $"Buyer '{name}' has {values.Length} values for {items.Count} items.");
        return Add(
            name,
            values.Index().Where(cell => cell.Item.HasValue).Select(cell => (cell.Index, cell.Item!.Value)));
    }

    /// <summary>Adds a buyer with values for the named items and a blank for every other.</summary>
    public MarketBuilder AddBuyer(string name, IReadOnlyDictionary<string, decimal> values)
    {
        foreach (string item in values.Keys)
        {
            Require(items.ContainsKey(item), $"Buyer '{name}' has a value for the unknown item '{item}'.");
        }

        return Add(name, values.Select(entry => (items.IndexOf(entry.Key), entry.Value)));
    }

    /// <summary>Puts a buyer who has been added in a group to report by.</summary>
    public MarketBuilder SetGroup(string buyer, string group)
    {
        Require(buyers.ContainsKey(buyer), $"There is no buyer '{buyer}'.");
        groups[buyer] = group;
        return this;
    }

    /// <summary>Builds the market. Without a tick, it is the finest decimal place in use.</summary>
    public Market Build(Tick? tick = null)
    {
        tick ??= Tick.OfPlaces(Amounts().Append(0).Max(Tick.PlacesOf));
        var rows = buyers.Values.Select(row => Valuation.Of(row.Select(cell => (cell.Item, tick.ToTicks(cell.Value)))));
        return new Market(
            tick,
            [.. items.Select(item => new Item(
                item.Key,
                tick.ToTicks(item.Value.Floor),
                item.Value.Cap is { } cap ? tick.ToTicks(cap) : null,
                item.Value.Units))],
            [.. buyers.Keys],
            ValueTable.Of(items.Count, rows),
            groups.Count == 0 ? null : [.. buyers.Keys.Select(groups.GetValueOrDefault)]);
    }

    private static void Require(bool holds, FormattableString mistake)
    {
        if (!holds)
        {
            throw new InvalidInputException(FormattableString.Invariant(mistake));
        }
    }

    private MarketBuilder Add(string name, IEnumerable<(int Item, decimal Value)> values)
    {
        Require(buyers.TryAdd(name, [.. values]), $"Two buyers are called '{name}'.");
        return this;
    }

    private IEnumerable<decimal> Amounts() =>
        items.Values.SelectMany(item => new[] { item.Floor, item.Cap ?? 0 })
            .Concat(buyers.Values.SelectMany(row => row.Select(cell => cell.Value)));
}
