using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;

namespace Mapr.Core.Measures;

/// <summary>
/// The least and the most that each measure of a market can be, however the lots fall. It does not keep the market.
/// </summary>
internal sealed class MeasureRanges
{
    private readonly Dictionary<Quantity, MeasureRange> byQuantity;

    // Narrower ranges, for the measures of buyers who are the same in every run.
    private readonly Dictionary<string, MeasureRange> byName = [];

    /// <param name="market">The market, or that of a series' first launch.</param>
    /// <param name="allowsLosses">Whether a buyer may act on other values than her own.</param>
    /// <param name="mechanism">By default, one of which nothing is known.</param>
    /// <param name="knowledge">How much of this market holds in every run.</param>
    /// <param name="longestWait">The most launches that a buyer can enter; null for a single auction.</param>
    /// <param name="breakdown">The traits and weights that are measured.</param>
    public MeasureRanges(
        Market market,
        bool allowsLosses,
        Mechanism? mechanism = null,
        MarketKnowledge knowledge = MarketKnowledge.Size,
        int? longestWait = null,
        Breakdown? breakdown = null)
    {
        market = mechanism is null ? market : market.WithItems(mechanism.Offer);
        breakdown ??= Breakdown.None;
        bool isSeries = longestWait is not null;
        bool isEquilibrium = !allowsLosses && mechanism?.PromisesEquilibrium == true;
        var limits = new SaleLimits(market, isEquilibrium, knowledge, isSeries);
        double units = market.Items.Sum(item => (double)item.Units), buyers = Math.Max(1, market.Buyers.Count);

        // A liar may push a price that has no cap beyond anyone's value.
        bool areAmountsSure = knowledge == MarketKnowledge.Whole
            && (isEquilibrium || market.Items.All(item => item.Cap is not null));
        MeasureRange Money(double least, double most) => new MeasureRange(least, most)
        {
            IsLeastTypical = !areAmountsSure && least != 0,
            IsMostTypical = !areAmountsSure,
        }.Times((double)market.Tick.Size);

        double best = limits.BestProfits.Append(0).Max(), worst = limits.WorstProfit;
        MeasureRange ProfitsOf(IEnumerable<double> bestProfits, double count) => Money(
            worst * Math.Min(count, limits.MostSales),
            bestProfits.OrderDescending().Take((int)Math.Min(count, limits.MostSales)).Sum());
        var revenue = Money(limits.LeastOf(item => item.LowestPrice), limits.MostOf(item => item.HighestPrice));
        var surplus = isSeries ? Money(worst * limits.MostSales, best * limits.MostSales)
            : ProfitsOf(limits.BestProfits, market.Buyers.Count);
        var welfare = Money(limits.LeastOf(item => item.LeastValue), limits.MostOf(item => item.MostValue));
        double MeanPrice(Func<SaleLimits.ItemLimits, double> price) =>
            limits.ByItem.Zip(market.Items, (limit, item) => price(limit) * item.Units).Sum() / Math.Max(1, units);

        byQuantity = new()
        {
            [Quantity.Work] = new(0, double.PositiveInfinity),
            [Quantity.Share] = new(0, 1),
            [Quantity.Coefficient] = new(0, 1),
            [Quantity.ShareServed] = new(0, 1),
            [Quantity.Items] = new(0, market.Items.Count),
            [Quantity.Units] = new(0, limits.MostSales),
            [Quantity.UnitsUnsold] = new(units - limits.MostSales, units - limits.LeastSales),
            [Quantity.People] = new(0, buyers) { IsMostTypical = true },
            [Quantity.Wait] = new(1, longestWait ?? 1),
            [Quantity.Price] = Money(
                limits.Offered.Select(item => item.LowestPrice).DefaultIfEmpty().Min(),
                limits.Offered.Select(item => item.HighestPrice).DefaultIfEmpty().Max()),
            [Quantity.PriceIndex] = Money(MeanPrice(item => item.LowestPrice), MeanPrice(item => item.HighestPrice)),
            [Quantity.Profit] = Money(worst, best),
            [Quantity.ChangeInProfit] = Money(worst - best, best - worst),
            [Quantity.Gain] = Money(0, best - worst),
            [Quantity.Welfare] = welfare with { Most = Math.Min(welfare.Most, (revenue + surplus).Most) },
            [Quantity.Revenue] = revenue,
            [Quantity.Surplus] = surplus,
            [Quantity.RevenueAndProfits] = revenue + surplus,
            [Quantity.WeightedWelfare] = revenue + surplus.Times(breakdown.WeightsIn(market)?.Append(0).Max() ?? 1),
        };
        if (isSeries)
        {
            return;
        }

        byName[Measure.ShareServed] = new(limits.LeastSales / buyers, limits.MostSales / buyers);
        foreach (var (trait, value, members) in knowledge == MarketKnowledge.Whole ? breakdown.SetsIn(market) : [])
        {
            double size = members.Length, leastServed = Math.Max(0, limits.LeastSales - (buyers - size));
            byName[Measure.Of(Measure.ServedOfTrait, trait, value)] =
                new(leastServed / size, Math.Min(size, limits.MostSales) / size);
            byName[Measure.Of(Measure.ProfitOfTrait, trait, value)] =
                ProfitsOf(members.Select(buyer => limits.BestProfits[buyer]), size).Times(1 / size);
        }
    }

    public MeasureRange Of(string measure) => byName.TryGetValue(measure, out var range) ? range
        : MeasureCatalog.QuantityOf(measure) is not Quantity.Unknown and var quantity ? byQuantity[quantity]
        : MeasureRange.Unbounded;

    public MeasureRange OfChangeIn(string measure) => Of(measure) - Of(measure);
}
