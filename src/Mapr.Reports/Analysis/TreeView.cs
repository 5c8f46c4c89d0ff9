using Fractions;
using Mapr.Core;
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
/// Making it runs the auctions behind its lines, so that writing it runs none.
/// </summary>
internal sealed class TreeView
{
    private const int MostLines = 200;

    // The first lines of more than these would differ only at the back of the queue, and show nothing.
    private const int MostRoots = 40_320;

    private readonly Market market;
    private readonly Mechanism mechanism;

    // Null when there are too many roots. One more than is shown tells that the tree goes on.
    private readonly string[]? lines;

    public TreeView(AuctionSetup setup, CancellationToken cancellation)
    {
        using var text = new InvariantText();
        (market, mechanism) = (setup.Profile.Market, setup.Settings.Mechanism);
        var tree = new LotteryTree(setup.Profile, setup.Settings, cancellation);
        double roots = tree.CountRoots(MostRoots);
        lines = roots > MostRoots ? null :
        [
            .. tree.Unfold().Take(MostLines + 1).Select(node =>
                $"{History(node.Ledger, node.Chance, roots > 1)}At {Prices(node.Ledger)}: "
                + $"{(node.Next is null ? Ending(node.Ledger) : Draw(node.Next))}."),
        ];
    }

    public void WriteTo(TextPage page)
    {
        page.Line();
        page.Heading(mechanism.CallsLotteries ? "Lottery tree" : $"Every {mechanism.ChanceEvent}");
        foreach (string line in lines?.Take(MostLines) ?? [])
        {
            page.Line(line);
        }

        if (lines is null)
        {
            string kind = mechanism.CallsLotteries ? "orders of the items" : $"{mechanism.ChanceEvent}s";
            page.Hint($"There are too many {kind} to list. "
                + $"`mapr run{(mechanism.HasRounds ? " --trace" : "")}` follows one.");
        }
        else if (lines.Length > MostLines)
        {
            page.Hint($"It goes on; these first {MostLines} lines are not a fair sample of the rest.");
        }
    }

    private string Prices(Ledger ledger) =>
        InWords.Some(market.Items.Zip(ledger.Prices, (item, price) => $"{item.Name} {market.Tick.Show(price)}"));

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
