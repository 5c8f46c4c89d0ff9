using System.Globalization;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Measures;

/// <summary>
/// Measures allocations of one market, at true values and in the user's units. Buyers are sorted by the strategy they
/// have in the given profile, whatever they did in the allocation measured, so that pairs compare the same people.
/// A share of nobody is left out.
/// </summary>
internal sealed class OutcomeMeasures
{
    private readonly Market market;
    private readonly List<(string Profit, string Served, int[] Buyers)> cohorts;
    private readonly int[] shills;
    private readonly double[]? weights;

    /// <param name="profile">The market, and who plays what.</param>
    /// <param name="breakdown">The traits and weights, if there are any.</param>
    /// <param name="meanWeight">What weights are divided by, if not their mean in this market.</param>
    public OutcomeMeasures(StrategyProfile profile, Breakdown? breakdown = null, double? meanWeight = null)
    {
        market = profile.Market;
        breakdown ??= Breakdown.None;
        shills = [.. Buyers.Where(buyer => profile[buyer] is ShillStrategy)];
        weights = breakdown.WeightsIn(market, meanWeight);
        cohorts =
        [
            .. Buyers.GroupBy(buyer => profile.NameOf(buyer))
                .Select(set => (Measure.ProfitOfStrategy + set.Key, Measure.ServedOfStrategy + set.Key, set.ToArray())),
            .. breakdown.SetsIn(market).Select(set => (
                Measure.Of(Measure.ProfitOfTrait, set.Trait, set.Value),
                Measure.Of(Measure.ServedOfTrait, set.Trait, set.Value),
                set.Buyers)),
        ];
    }

    /// <summary>The user's own measures, which are added to the others.</summary>
    public IReadOnlyList<CustomMeasure> Custom { get; init; } = [];

    private IEnumerable<int> Buyers => Enumerable.Range(0, market.Buyers.Count);

    public Dictionary<string, double> Of(Outcome outcome)
    {
        var measures = WithCustom(Of(outcome.Allocation, outcome.Prices), outcome);
        var offered = outcome.Market.Items.Zip(outcome.Prices).Where(sale => sale.First.Units > 0).ToList();
        measures[Measure.ItemsAtFloor] = offered.Count(sale => sale.Second == sale.First.Floor);
        measures[Measure.ItemsAtCap] = offered.Count(sale => sale.Second == sale.First.Cap);
        measures[Measure.Lotteries] = outcome.Lotteries.Count;
        measures[Measure.Rounds] = outcome.Rounds;
        measures[Measure.Questions] = outcome.Questions;
        if (market.Rules.Reserves is not [])
        {
            measures[Measure.ReservedSoldToOthers] = outcome.ReservedUnitsSoldToOthers();
        }

        if (market.Buyers.Count > 0)
        {
            measures[Measure.ShareRationed] = Buyers.Average(buyer => outcome.RationedOf(buyer).Count > 0 ? 1 : 0);
        }

        return measures;
    }

    /// <summary>Without the measures of prices and work, which say nothing of a lottery at the floors.</summary>
    public Dictionary<string, double> AtFloors(Outcome outcome) => WithCustom(AtFloors(outcome.Allocation), outcome);

    public Dictionary<string, double> AtFloors(IReadOnlyList<int> allocation) =>
        Of(allocation, [.. market.Items.Select(item => item.Floor)]);

    private Dictionary<string, double> WithCustom(Dictionary<string, double> measures, Outcome outcome)
    {
        foreach (var custom in Custom)
        {
            if (custom.In(outcome) is { } figure)
            {
                measures[custom.Name] = figure;
            }
        }

        return measures;
    }

    private Dictionary<string, double> Of(IReadOnlyList<int> allocation, IReadOnlyList<long> prices)
    {
        long Paid(int buyer) => allocation[buyer] == Item.Nothing ? 0 : prices[allocation[buyer]];
        long Value(int buyer) => market.ValuesOf(buyer)[allocation[buyer]] ?? 0;
        long Profit(int buyer) => Value(buyer) - Paid(buyer);
        int Served(int buyer) => allocation[buyer] == Item.Nothing ? 0 : 1;

        Dictionary<string, double> measures = new()
        {
            [Measure.Welfare] = Total(Sum(Buyers, Value)),
            [Measure.Revenue] = Total(Sum(Buyers, Paid)),
            [Measure.BuyerSurplus] = Total(Sum(Buyers, Profit)),
            [Measure.UnitsUnsold] = market.Items.Sum(item => (long)item.Units) - Buyers.Sum(Served),
        };
        if (weights is not null)
        {
            // Buyers of one weight are summed exactly first, so that who among them won cannot change the last digit.
            measures[Measure.WeightedWelfare] = measures[Measure.Revenue]
                + Buyers.GroupBy(buyer => weights[buyer]).Sum(alike => alike.Key * Total(Sum(alike, Profit)));
        }

        if (market.Buyers.Count > 0)
        {
            measures[Measure.ShareServed] = Buyers.Average(Served);
            measures[Measure.ProfitGini] = Inequality.Gini(Buyers.Select(Profit));
        }

        // What the seller's own shills pay only goes from one pocket to the other.
        if (shills is not [])
        {
            measures[Measure.SellerAndShills] = Total(Sum(Buyers, Paid) + Sum(shills, Profit));
        }

        foreach (var (profit, served, buyers) in cohorts)
        {
            measures[profit] = Total(Sum(buyers, Profit)) / buyers.Length;
            measures[served] = buyers.Average(Served);
        }

        return measures;
    }

    private static Int128 Sum(IEnumerable<int> buyers, Func<int, long> ticksOf) =>
        buyers.Aggregate(Int128.Zero, (sum, buyer) => sum + ticksOf(buyer));

    // Summed exactly and rounded once, so that 0.1 + 0.2 is 0.3.
    private double Total(Int128 ticks) => double.Parse(market.Tick.Format(ticks), CultureInfo.InvariantCulture);
}
