using System.Runtime.InteropServices;
using Mapr.Core.Auction;
using Mapr.Core.Markets;

namespace Mapr.Core.Analysis;

/// <summary>
/// A cohort's totals over sampled auctions. Its members compete for the same units, so their own intervals cannot be
/// combined into one for the cohort.
/// </summary>
internal sealed class CohortSample(Cohort cohort, Market market)
{
    private readonly Dictionary<int, Moments> byItem = [];
    private Moments profit;
    private Moments served;

    public void Add(Outcome outcome)
    {
        int[] winners = Array.FindAll(cohort.Members, buyer => outcome.Allocation[buyer] != Item.Nothing);
        served.Add(winners.Length);
        profit.Add(winners.Aggregate(Int128.Zero, (sum, buyer) => sum + outcome.ProfitOf(buyer)));
        foreach (var (item, count) in winners.CountBy(buyer => outcome.Allocation[buyer]))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(byItem, item, out _).Add(count);
        }
    }

    public CohortExpectation ToExpectation(int runs, Bounds bounds)
    {
        int size = cohort.Members.Length, mostServed = (int)Math.Min(size, market.Items.Sum(item => (long)item.Units));
        var ranges = Array.ConvertAll(cohort.Members, bounds.OfProfit);
        return new(
            cohort,
            PerMember(
                profit,
                ranges.Select(range => (double)range.Least).Order().Take(mostServed).Sum(),
                ranges.Select(range => (double)range.Most).OrderDescending().Take(mostServed).Sum()),
            PerMember(served, 0, mostServed),
            [
                .. byItem.OrderBy(sales => sales.Key)
                    .Select(sales => (sales.Key,
                        PerMember(sales.Value, 0, Math.Min(size, market.Items[sales.Key].Units)))),
            ]);

        Estimate PerMember(Moments totals, double least, double most)
        {
            var (mean, interval) = totals.ToEstimate(runs, least, most);
            return new(mean / size, (interval!.Value.Low / size, interval.Value.High / size));
        }
    }
}
