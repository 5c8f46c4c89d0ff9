using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Files.Output;

namespace Mapr.Reports.Layout;

/// <summary>The columns that tables of items share, in the terminal and in reports. A row is an item's index.</summary>
internal static class ItemColumns
{
    public static Column<int>[] NameAndBand(Market market) =>
    [
        new("Item", item => market.Items[item].Name),
        new("Floor", item => market.Tick.Show(market.Items[item].Floor), true),
        new("Cap", item => market.Items[item].Cap is { } cap ? market.Tick.Show(cap) : "none", true),
    ];

    public static Column<int> Price(Outcome outcome) =>
        new("Price", item => outcome.Market.Tick.Show(outcome.Prices[item]), true);

    public static Column<int> Sold(Outcome outcome) =>
        new("Sold", item => $"{outcome.Sold[item]:N0} of {outcome.Market.Items[item].Units:N0}", true);
}
