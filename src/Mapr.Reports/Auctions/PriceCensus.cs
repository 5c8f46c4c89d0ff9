using Mapr.Core.Auction;
using Mapr.Files.Output;

namespace Mapr.Reports.Auctions;

/// <summary>Where prices ended within their bands. An item whose floor is its cap is counted as neither.</summary>
internal static class PriceCensus
{
    private const string Withdrawn = "no units";
    private const string Fixed = "fixed";

    /// <summary>Empty for a price between its floor and its cap.</summary>
    public static string PositionOf(Outcome outcome, int item) =>
        (outcome.Market.Items[item], outcome.Prices[item]) switch
        {
            ({ Units: 0 }, _) => Withdrawn,
            var (band, _) when band.Floor == band.Cap => Fixed,
            var (band, price) => price == band.Cap ? "cap" : price == band.Floor ? "floor" : "",
        };

    public static string Of(Outcome outcome)
    {
        var counts = Enumerable.Range(0, outcome.Prices.Count).CountBy(item => PositionOf(outcome, item))
            .ToDictionary();
        (string Position, string One, string Many)[] wordings =
        [
            (Fixed, "has a fixed price", "have a fixed price"),
            ("cap", "rose to its cap", "rose to their caps"),
            ("", "rose but met no cap", "rose but met no cap"),
            ("floor", "stayed at its floor", "stayed at their floors"),
            (Withdrawn, "has no units", "have no units"),
        ];
        var parts = wordings.Where(wording => counts.ContainsKey(wording.Position))
            .Select(wording => InWords.Count(counts[wording.Position], wording.One, wording.Many));
        return $"Of {InWords.Count(outcome.Prices.Count, "item")}, "
            + $"{string.Join(", ", parts.DefaultIfEmpty("none has a price"))}.";
    }
}
