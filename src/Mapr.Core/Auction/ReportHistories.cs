using System.Collections.Immutable;
using Mapr.Core.Markets;
using Mapr.Core.Questions;

namespace Mapr.Core.Auction;

/// <summary>
/// The history of each buyer who decides her reports as they come. The seller keeps it and sends it with each question,
/// so that a buyer needs no memory of her own and gives the same answer after a crash.
/// </summary>
/// <param name="keepsReports">False if no strategy reads them. A history then holds only the draws.</param>
internal sealed class ReportHistories(bool keepsReports)
{
    private Dictionary<int, ImmutableList<PastReport>> reports = [];
    private ImmutableList<PriceList> prices = [];
    private ImmutableList<(int Item, int Entrants, int Winner)> draws = [];

    /// <summary>A copy that goes on separately, for another branch of the lottery tree.</summary>
    public ReportHistories Copy() => new(keepsReports) { reports = new(reports), prices = prices, draws = draws };

    /// <summary>Null for a buyer who follows a value function, and for any buyer before her first report.</summary>
    public BuyerHistory? Of(int buyer, Ledger ledger)
    {
        if (!reports.TryGetValue(buyer, out var own))
        {
            return null;
        }

        while (draws.Count < ledger.Lotteries.Count)
        {
            var (item, entrants, winner) = ledger.Lotteries[draws.Count];
            draws = draws.Add((item, entrants, winner));
        }

        return new(prices, own) { Draws = draws };
    }

    /// <summary>Notes the answer to one of the seller's open questions.</summary>
    public void Record(Seller seller, in Question question, Answer answer)
    {
        if (answer.Horizon != Answer.NoPromise)
        {
            return;
        }

        if (!keepsReports)
        {
            reports[question.Buyer] = [];
            return;
        }

        var ledger = seller.Ledger;
        prices = prices.Count > ledger.Round ? prices : prices.Add(seller.Board.Snapshot());
        int[] demand = Array.ConvertAll(answer.Choices.ToArray(), choice => choice.Item);
        var own = reports.GetValueOrDefault(question.Buyer, []);
        bool repeats = own is [.., var last] && last.Demand.SequenceEqual(demand) && question.Refused is []
            && !demand.Any(IsSoldOut);
        reports[question.Buyer] = repeats ? own : own.Add(new(ledger.Round, question.Rationed, demand));

        // The seller has yet to check the report, so it may name an item that the market does not have.
        bool IsSoldOut(int item) => item > Item.Nothing && ledger.UnitsLeft.ElementAtOrDefault(item) == 0;
    }

    /// <summary>Numbers that are equal only where the buyers who are still in have the same histories.</summary>
    public IEnumerable<long> ToKey(Ledger ledger)
    {
        var remaining = reports.Where(entry => !ledger.HasLeft(entry.Key)).OrderBy(entry => entry.Key).ToList();
        return remaining is [] ? [] : prices.SelectMany(round => round.Pages).SelectMany(page => page).Concat(
            from entry in remaining
            from report in entry.Value
            from number in (int[])[entry.Key, report.Round, report.Demand.Length, .. report.Demand]
            select (long)number);
    }
}
