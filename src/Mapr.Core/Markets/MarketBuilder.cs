namespace Mapr.Core.Markets;

/// <summary>Builds a <see cref="Market"/> in code, from amounts in the user's units.</summary>
public sealed class MarketBuilder
{
    private readonly OrderedDictionary<string, (decimal Floor, decimal? Cap, int Units)> items = [];
    private readonly OrderedDictionary<string, (int Item, decimal Value)[]> buyers = [];
    private readonly Dictionary<int, string> groups = [];
    private readonly OrderedDictionary<string, Dictionary<int, string>> traits = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<int, int> chances = [];
    private readonly Dictionary<int, int> priorities = [];
    private readonly Dictionary<(int Buyer, int Item), int> itemPriorities = [];
    private readonly List<Reserve> reserves = [];
    private readonly Dictionary<int, int> unitsReserved = [];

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

    /// <summary>Puts a buyer who has been added in a group, to report by and for reserves.</summary>
    public MarketBuilder SetGroup(string buyer, string group)
    {
        groups[IndexOfBuyer(buyer)] = group;
        return this;
    }

    /// <summary>Gives a buyer who has been added a value of a trait, such as income, to report and weigh by.</summary>
    public MarketBuilder SetTrait(string buyer, string trait, string value)
    {
        int index = IndexOfBuyer(buyer);
        traits.TryAdd(trait, []);
        (trait.Equals(BuyerTrait.Group, StringComparison.OrdinalIgnoreCase) ? groups : traits[trait])[index] = value;
        return this;
    }

    /// <summary>Gives a buyer who has been added from 1 to 1,000,000 chances in each lottery or queue.</summary>
    public MarketBuilder SetChances(string buyer, int chances)
    {
        Require(
            chances is >= 1 and <= RationingRules.MostChances,
            $"Buyer '{buyer}' needs 1 to {RationingRules.MostChances} chances, not {chances}.");
        this.chances[IndexOfBuyer(buyer)] = chances;
        return this;
    }

    /// <summary>
    /// Gives a buyer who has been added a priority. At a cap the lowest is served first, and buyers with none last.
    /// </summary>
    public MarketBuilder SetPriority(string buyer, int priority)
    {
        priorities[IndexOfBuyer(buyer)] = CheckedPriority(buyer, priority);
        return this;
    }

    /// <summary>Gives a buyer a priority for one item, in place of her own. Both must have been added.</summary>
    public MarketBuilder SetPriority(string buyer, string item, int priority)
    {
        itemPriorities[(IndexOfBuyer(buyer), IndexOfItem(item))] = CheckedPriority(buyer, priority);
        return this;
    }

    /// <summary>
    /// Keeps units of an item that has been added for a group while it wants them at the cap. An item's reserves are
    /// tried in the order they were added, and together may not exceed its units.
    /// </summary>
    public MarketBuilder AddReserve(string item, string group, int units)
    {
        int index = IndexOfItem(item), reserved = unitsReserved.GetValueOrDefault(index);
        int left = items[item].Units - reserved;
        Require(
            units >= 0 && units <= left,
            $"Item '{item}' has {left} unit(s) left to reserve, so it cannot keep {units} for '{group}'.");
        unitsReserved[index] = reserved + units;
        reserves.Add(new Reserve(index, group, units));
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
            groups.Count == 0 ? null : [.. Enumerable.Range(0, buyers.Count).Select(groups.GetValueOrDefault)])
        {
            Rules = Rules(),
            Traits = [.. traits.Select(trait => new BuyerTrait(
                trait.Key, [.. Enumerable.Range(0, buyers.Count).Select(trait.Value.GetValueOrDefault)]))],
        };
    }

    private static void Require(bool holds, FormattableString mistake)
    {
        if (!holds)
        {
            throw new InvalidInputException(FormattableString.Invariant(mistake));
        }
    }

    private static int CheckedPriority(string buyer, int priority)
    {
        Require(
            priority < RationingRules.NoPriority,
            $"Buyer '{buyer}' needs a priority below {RationingRules.NoPriority}.");
        return priority;
    }

    private int IndexOfBuyer(string buyer)
    {
        Require(buyers.ContainsKey(buyer), $"There is no buyer '{buyer}'.");
        return buyers.IndexOf(buyer);
    }

    private int IndexOfItem(string item)
    {
        Require(items.ContainsKey(item), $"There is no item '{item}'.");
        return items.IndexOf(item);
    }

    private RationingRules Rules()
    {
        HashSet<string> known = [.. groups.Values];
        foreach (var (item, group, _) in reserves)
        {
            Require(
                known.Contains(group), $"Item '{items.GetAt(item).Key}' is kept for '{group}', which nobody is in.");
        }

        return new RationingRules
        {
            Chances = Column(chances, blank: 1),
            Priorities = Column(priorities, RationingRules.NoPriority),
            ItemPriorities = itemPriorities.Count == 0 ? null : itemPriorities.ToDictionary(),
            Reserves = [.. reserves],
        };

        int[]? Column(Dictionary<int, int> given, int blank) => given.Count == 0
            ? null
            : [.. Enumerable.Range(0, buyers.Count).Select(buyer => given.GetValueOrDefault(buyer, blank))];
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
