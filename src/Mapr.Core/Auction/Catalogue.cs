using Mapr.Core.Markets;
using Mapr.Core.Questions;

namespace Mapr.Core.Auction;

/// <summary>
/// All that the seller knows before asking: the items, who the buyers are, and the rationing rules. It has no values.
/// </summary>
internal sealed class Catalogue(
    IReadOnlyList<Item> items, IReadOnlyList<string> buyers, IReadOnlyList<string?>? groups, RationingRules rules)
{
    private readonly Dictionary<int, int[]>? reservesByItem = rules.Reserves.Count == 0 ? null : ByItem(rules.Reserves);

    public IReadOnlyList<Item> Items => items;

    public long[] Floors { get; } = [.. items.Select(item => item.Floor)];

    /// <summary>An item with no cap has one here that no price reaches.</summary>
    public long[] Caps { get; } = [.. items.Select(item => item.Cap ?? PriceList.Unavailable)];

    public int[] Units { get; } = [.. items.Select(item => item.Units)];

    public IReadOnlyList<string> Buyers => buyers;

    public IReadOnlyList<string?>? Groups => groups;

    public RationingRules Rules => rules;

    public static Catalogue Of(Market market) => new(market.Items, market.Buyers, market.Groups, market.Rules);

    /// <summary>The item's reserves in order, as indexes into those of the rules.</summary>
    public int[] ReservesOf(int item) => reservesByItem?.GetValueOrDefault(item) ?? [];

    public bool IsKeptFor(int reserve, int buyer) => rules.Reserves[reserve].Group == groups?[buyer];

    private static Dictionary<int, int[]> ByItem(IReadOnlyList<Reserve> reserves) => Enumerable.Range(0, reserves.Count)
        .GroupBy(reserve => reserves[reserve].Item).ToDictionary(same => same.Key, same => same.ToArray());
}
