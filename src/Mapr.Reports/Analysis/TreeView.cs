using Mapr.Core;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Files.Output;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Analysis;

/// <summary>The lottery tree as an outline, one history to a line.</summary>
internal static class TreeView
{
    private const int MostLines = 200;

    public static void WriteTo(TextPage page, LotteryTree tree, Market market)
    {
        page.Heading("Lottery tree");
        foreach (var (line, (ledger, chance, next)) in tree.Unfold().Index())
        {
            if (line == MostLines)
            {
                page.Hint($"The tree goes on; only its first {MostLines} lines are shown.");
                return;
            }

            string history = ledger.Lotteries is [.., var last]
                ? $"{new string(' ', 2 * ledger.Lotteries.Count)}{market.Buyers[last.Winner]} wins "
                    + $"{market.NameOf(last.Item)} (chance {chance}). "
                : "";
            string prices = InWords.Some(
                market.Items.Zip(ledger.Prices, (item, price) => $"{item.Name} {market.Tick.Show(price)}"));
            page.Line($"{history}At {prices}: {(next is null ? Ending(ledger, market) : Draw(next, market))}.");
        }
    }

    private static string Draw(Entrants entrants, Market market) => $"lottery for {market.NameOf(entrants.Item)} among "
        + InWords.Some(Enumerable.Range(0, entrants.Count).Select(index => market.Buyers[entrants.BuyerAt(index)]));

    private static string Ending(Ledger ledger, Market market) => "ends with " + InWords.Some(
        ledger.Allocation.Index().Where(sale => sale.Item != Item.Nothing)
            .Select(sale => $"{market.NameOf(sale.Item)} to {market.Buyers[sale.Index]}").DefaultIfEmpty("no sale"));
}
