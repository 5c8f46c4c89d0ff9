using Mapr.Actors.Protocol;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Questions;

namespace Mapr.Actors;

/// <summary>The seller's messages in words, for the debug log. Amounts are in ticks.</summary>
internal static class Narration
{
    private const int MostListed = 12;

    public static string Of(object message, int? buyer, Catalogue catalogue)
    {
        string who = buyer is { } index ? $"buyer {catalogue.Buyers[index]}" : "every buyer";
        return message.GetType().Name
            + message switch
            {
                RationingNotice notice =>
                    $" to {who}, round {notice.Round}: sold {List(notice.Question.Refused.Select(Name))}",
                DemandQuery query => $" to {who}, round {query.Round}: {Prices(item => query.Prices[item])}",
                DemandReport report =>
                    $" from {who}: {List(report.Choices.OrderBy(choice => choice.Gap).Select(Listed))}",
                LotteryDraw draw =>
                    $" {draw.Number} to {who}: won {Name(draw.Lottery.Item)} among {draw.Lottery.Entrants}",
                FinalAllocation final => $" to {who}: {Prices(item => final.Prices[item])}",
                _ => "",
            };

        string Name(int item) =>
            item == Item.Nothing ? "(nothing)" : catalogue.Items.ElementAtOrDefault(item)?.Name ?? $"#{item}";

        string Listed(Choice choice) => Name(choice.Item) + (choice.Gap == 0 ? "" : $" ({choice.Gap} behind)");

        string Prices(Func<int, long> priceOf) => List(Enumerable.Range(0, catalogue.Items.Count).Select(item =>
            priceOf(item) == PriceList.Unavailable ? $"{Name(item)} gone" : $"{Name(item)} at {priceOf(item)}"));
    }

    private static string List(IEnumerable<string> parts) =>
        string.Join(", ", parts.Take(MostListed + 1).Select((part, index) => index < MostListed ? part : "..."));
}
