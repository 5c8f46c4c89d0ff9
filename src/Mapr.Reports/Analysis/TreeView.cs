using Fractions;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Experiments.Auctions;
using Mapr.Files.Output;
using Mapr.Reports.Layout;

namespace Mapr.Reports.Analysis;

/// <summary>
/// The lottery tree as an outline, one history to a line. Each queue or shuffle starts a tree of its own.
/// </summary>
internal sealed class TreeView(AuctionSetup setup, CancellationToken cancellation)
{
    private const int MostLines = 200;

    // The first lines of more than these would differ only at the back of the queue, and show nothing.
    private const int MostRoots = 40_320;

    private readonly Market market = setup.Profile.Market;
    private readonly Mechanism mechanism = setup.Settings.Mechanism;

    public void WriteTo(TextPage page)
    {
        var tree = new LotteryTree(setup.Profile, setup.Settings, cancellation);
        double roots = tree.CountRoots(MostRoots);
        page.Line();
        page.Heading(mechanism.CallsLotteries ? "Lottery tree" : $"Every {mechanism.ChanceEvent}");
        if (roots > MostRoots)
        {
            string kind = mechanism.CallsLotteries ? "orders of the items" : $"{mechanism.ChanceEvent}s";
            page.Hint($"There are too many {kind} to list. "
                + $"`mapr run{(mechanism.HasRounds ? " --trace" : "")}` follows one.");
            return;
        }

        foreach (var (line, (ledger, chance, next)) in tree.Unfold().Index())
        {
            if (line == MostLines)
            {
                page.Hint($"It goes on; these first {MostLines} lines are not a fair sample of the rest.");
                return;
            }

            string prices = InWords.Some(
                market.Items.Zip(ledger.Prices, (item, price) => $"{item.Name} {market.Tick.Show(price)}"));
            page.Line(
                $"{History(ledger, chance, roots > 1)}At {prices}: {(next is null ? Ending(ledger) : Draw(next))}.");
        }
    }

    private string History(Ledger ledger, Fraction chance, bool hasManyRoots)
    {
        string odds = $"{chance.Reduce()}" is { Length: <= 12 } fraction ? fraction : $"{chance.ToDouble():0.##E0}";
        return ledger.Lotteries is [.., var last]
            ? $"{new string(' ', 2 * ledger.Lotteries.Count)}{market.Buyers[last.Winner]} wins "
                + $"{market.NameOf(last.Item)} (chance {odds}). "
            : !hasManyRoots ? (mechanism.DrawsQueue ? "The queue decides nothing. " : "")
            : ledger.InitialPermutation is not { } order ? $"Chance {odds}. "
            : mechanism.DrawsQueue
            ? $"Queue {InWords.Some(order.Select(buyer => market.Buyers[buyer]), 8)} (chance {odds}). "
            : $"Items in the order {InWords.Some(order.Select(item => market.Items[item].Name), 8)} (chance {odds}). ";
    }

    private string Draw(Entrants entrants) =>
        $"lottery for {market.NameOf(entrants.Item)} among "
        + InWords.Some(Enumerable.Range(0, entrants.Count).Select(index => market.Buyers[entrants.BuyerAt(index)]));

    private string Ending(Ledger ledger) => "ends with " + InWords.Some(
        ledger.Allocation.Index().Where(sale => sale.Item != Item.Nothing)
            .Select(sale => $"{market.NameOf(sale.Item)} to {market.Buyers[sale.Index]}").DefaultIfEmpty("no sale"));
}
