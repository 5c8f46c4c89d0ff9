using Mapr.Core.Markets;

namespace Mapr.Core.Strategies;

/// <summary>
/// What a strategy knows of its buyer and the sale: her own values, the items and what has been published, but
/// nobody else's values.
/// </summary>
public readonly struct Buyer
{
    /// <summary>How many launches back <see cref="Published"/> goes.</summary>
    internal const int LaunchesPublished = 8;

    private readonly Market market;
    private readonly Publication[]? published;

    internal Buyer(Market market, int index, Publication[]? published = null)
    {
        this.market = market;
        this.published = published;
        Index = index;
    }

    /// <summary>Her place in input order, from 0.</summary>
    public int Index { get; }

    /// <summary>Her name.</summary>
    public string Name => market.Buyers[Index];

    /// <summary>Her group; null if she has none.</summary>
    public string? Group => market.Groups?[Index];

    /// <summary>
    /// In a series, what was published after each of the last 8 launches, oldest first, whether or not she took part
    /// in them. Empty in the first launch and in a single auction.
    /// </summary>
    public IReadOnlyList<Publication> Published => published ?? [];

    /// <summary>Her true values, in ticks.</summary>
    public Valuation Values => market.ValuesOf(Index);

    /// <summary>The items with their floors and caps, in ticks.</summary>
    public IReadOnlyList<Item> Items => market.Items;

    /// <summary>The size of a tick.</summary>
    public Tick Tick => market.Tick;

    /// <summary>
    /// The item on offer that leaves her most at floor prices, the first of any tie; null if all leave less than 0.
    /// </summary>
    public int? Favourite => BestAt(item => item.Floor);

    internal Market Market => market;

    /// <summary>The index of the item with this name. It is an error if there is none.</summary>
    public int ItemNamed(string name) => market.FindItem(name)
        ?? throw new InvalidInputException($"The strategy of buyer '{Name}' names the unknown item '{name}'.");

    /// <summary>
    /// The first item that leaves her most at the given prices. One with a null price is passed over.
    /// </summary>
    internal int? BestAt(Func<Item, long?> priceOf)
    {
        var items = Items;
        return Values.BestItems(item => items[item].Units > 0 ? priceOf(items[item]) : null) is var best
            && best[^1] != Item.Nothing ? best.First(item => item != Item.Nothing) : null;
    }
}
