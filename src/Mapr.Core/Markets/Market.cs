namespace Mapr.Core.Markets;

/// <summary>
/// The paper's economy with its price bounds: items, buyers and their true values. It never changes. Buyers and items
/// are referred to by their index in input order. Make one with <see cref="MarketBuilder"/>.
/// </summary>
public sealed class Market
{
    private readonly Lazy<Dictionary<string, int>> buyerIndex;
    private readonly Lazy<Dictionary<string, int>> itemIndex;

    /// <summary>Trusts its caller to have checked names, bands and limits.</summary>
    internal Market(
        Tick tick,
        IReadOnlyList<Item> items,
        IReadOnlyList<string> buyers,
        ValueTable values,
        IReadOnlyList<string?>? groups = null)
    {
        Tick = tick;
        Items = items;
        Buyers = buyers;
        Values = values;
        Groups = groups;
        buyerIndex = new(() => IndexOf(buyers));
        itemIndex = new(() => IndexOf(items.Select(item => item.Name)));
    }

    /// <summary>The size of the ticks in which all amounts are held.</summary>
    public Tick Tick { get; }

    /// <summary>The items, in input order.</summary>
    public IReadOnlyList<Item> Items { get; }

    /// <summary>The buyers' names, in input order.</summary>
    public IReadOnlyList<string> Buyers { get; }

    /// <summary>Each buyer's group to report by, null where she has none; null when nobody has one.</summary>
    public IReadOnlyList<string?>? Groups { get; }

    /// <summary>Whether the values were made from rankings, so that welfare and profit are points, not money.</summary>
    public bool IsFromRankings { get; internal init; }

    internal ValueTable Values { get; }

    internal RationingRules Rules { get; init; } = RationingRules.None;

    internal IReadOnlyList<BuyerTrait> Traits { get; init; } = [];

    /// <summary>Null unless the buyers or their values are still to be built.</summary>
    internal KnownDemand? KnownDemand { get; init; }

    /// <summary>Null unless the buyers or their values were built from counts or rankings.</summary>
    internal PopulationOrigin? Origin { get; init; }

    /// <summary>The groups of a synthetic population, any of which may happen to have nobody in it.</summary>
    internal IReadOnlyList<string> PossibleGroups { get; init; } = [];

    /// <summary>A buyer's true values.</summary>
    public Valuation ValuesOf(int buyer) => Values[buyer];

    /// <summary>The index of the buyer with exactly this name, or null.</summary>
    public int? FindBuyer(string name) => buyerIndex.Value.TryGetValue(name, out int buyer) ? buyer : null;

    /// <summary>The index of the item with exactly this name, or null.</summary>
    public int? FindItem(string name) => itemIndex.Value.TryGetValue(name, out int item) ? item : null;

    /// <summary>Each buyer's value of a trait, or her group for `group`. Null when there is no such trait.</summary>
    internal IReadOnlyList<string?>? FindTrait(string name) =>
        name.Equals(BuyerTrait.Group, StringComparison.OrdinalIgnoreCase) ? Groups
        : Traits.FirstOrDefault(trait => trait.IsCalled(name))?.Values;

    /// <summary>The same buyers and values with each item's band or units changed.</summary>
    internal Market WithItems(Func<Item, Item> change) => With([.. Items.Select(change)], Rules);

    internal Market WithRules(RationingRules rules) => With(Items, rules);

    private static Dictionary<string, int> IndexOf(IEnumerable<string> names) =>
        names.Index().ToDictionary(entry => entry.Item, entry => entry.Index, StringComparer.Ordinal);

    private Market With(IReadOnlyList<Item> items, RationingRules rules) => new(Tick, items, Buyers, Values, Groups)
    {
        IsFromRankings = IsFromRankings,
        Rules = rules,
        Traits = Traits,
        KnownDemand = KnownDemand,
        Origin = Origin,
        PossibleGroups = PossibleGroups,
    };
}
