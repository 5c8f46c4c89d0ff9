using Mapr.Core.Markets;

namespace Mapr.Core.Auction;

/// <summary>
/// All that the seller knows before she asks: the items, who the buyers are, and the rationing rules. It has no values.
/// </summary>
internal sealed class Catalogue(
    IReadOnlyList<Item> items, IReadOnlyList<string> buyers, IReadOnlyList<string?>? groups, RationingRules rules)
{
    private readonly ILookup<int, int> reservesByItem =
        Enumerable.Range(0, rules.Reserves.Count).ToLookup(reserve => rules.Reserves[reserve].Item);

    public IReadOnlyList<Item> Items => items;

    public IReadOnlyList<string> Buyers => buyers;

    public IReadOnlyList<string?>? Groups => groups;

    public RationingRules Rules => rules;

    public static Catalogue Of(Market market) => new(market.Items, market.Buyers, market.Groups, market.Rules);

    /// <summary>The item's reserves in order, as indexes into those of the rules.</summary>
    public IEnumerable<int> ReservesOf(int item) => reservesByItem[item];

    public bool IsKeptFor(int reserve, int buyer) => rules.Reserves[reserve].Group == groups?[buyer];
}
