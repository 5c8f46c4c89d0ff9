using Akka.Event;
using Mapr.Actors.Protocol;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Questions;

namespace Mapr.Actors;

/// <summary>Puts the seller's messages into words: for the debug log, and for the report of a small market.</summary>
internal sealed class Narration(SellerSetup setup, ILoggingAdapter log)
{
    private const int MostListed = 12;
    private const int MostKept = 20_000;

    private readonly Catalogue catalogue = setup.Catalogue;
    private readonly List<LoggedMessage>? kept = setup.Settings.KeepLog
        && Math.Max(setup.Catalogue.Buyers.Count, setup.Catalogue.Items.Count) <= LoggedMessage.LargestMarket
            ? []
            : null;

    /// <summary>The auction's first messages, in whole rounds; null if none are kept.</summary>
    public IReadOnlyList<LoggedMessage>? Kept => kept;

    /// <param name="message">One of those in AuctionMessages.cs.</param>
    /// <param name="buyer">Who sent or gets it; null for every buyer.</param>
    /// <param name="round">The seller's present round.</param>
    public void Add(object message, int? buyer, int round)
    {
        bool keeps = kept is not null && (kept.Count < MostKept || kept[^1].Round == round);
        if (!keeps && !log.IsDebugEnabled)
        {
            return;
        }

        string type = message.GetType().Name;
        var entry = new LoggedMessage(round, type, buyer, message is DemandReport, ContentOf(message));
        string who = buyer is { } index ? $"buyer {catalogue.Buyers[index]}" : "every buyer";
        log.Debug("{0}", $"{entry.Type} {(entry.IsFromBuyer ? "from" : "to")} {who}, round {round}: {entry.Content}");
        if (keeps)
        {
            // Reports arrive in no fixed order. Sorting them makes a seed always give the same page.
            int place = kept!.Count;
            while (entry.IsFromBuyer && kept[place - 1].IsFromBuyer && kept[place - 1].Buyer > buyer)
            {
                place--;
            }

            kept.Insert(place, entry);
        }
    }

    private static string List(IEnumerable<string> parts) =>
        string.Join(", ", parts.Take(MostListed + 1).Select((part, index) => index < MostListed ? part : "..."));

    private string ContentOf(object message) => message switch
    {
        RationingNotice notice => $"sold {List(notice.Question.Refused.Select(NameOf))}",
        DemandQuery query => ListPrices(item => query.Prices[item]),
        DemandReport report => List(report.Choices.OrderBy(choice => choice.Gap).Select(Describe)),
        LotteryDraw { Lottery: var (item, entrants, winner) } =>
            $"buyer {catalogue.Buyers[winner]} won {NameOf(item)} among {entrants}",
        FinalAllocation final => ListPrices(item => final.Prices[item]) + "; " + List(final.Allocation.Index()
            .Where(buyer => buyer.Item != Item.Nothing)
            .Select(buyer => $"{catalogue.Buyers[buyer.Index]} gets {NameOf(buyer.Item)}")
            .DefaultIfEmpty("nothing is sold")),
        _ => "",
    };

    // A report is narrated before the seller checks it, so it may name an item that does not exist.
    private string NameOf(int item) =>
        item == Item.Nothing ? "(nothing)" : catalogue.Items.ElementAtOrDefault(item)?.Name ?? $"#{item}";

    private string Describe(Choice choice) =>
        NameOf(choice.Item) + (choice.Gap == 0 ? "" : $" ({setup.Tick.Format(choice.Gap)} behind)");

    private string ListPrices(Func<int, long> priceOf) => List(Enumerable.Range(0, catalogue.Items.Count).Select(item =>
        NameOf(item) + (priceOf(item) == PriceList.Unavailable ? " gone" : $" at {setup.Tick.Format(priceOf(item))}")));
}
