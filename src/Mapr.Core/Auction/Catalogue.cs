using Mapr.Core.Markets;

namespace Mapr.Core.Auction;

/// <summary>All that the seller knows before she asks: the items, and who the buyers are. It has no values.</summary>
internal sealed record Catalogue(IReadOnlyList<Item> Items, IReadOnlyList<string> Buyers)
{
    public static Catalogue Of(Market market) => new(market.Items, market.Buyers);
}
