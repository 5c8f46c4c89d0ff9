using Mapr.Core.Markets;

namespace Mapr.Core.Measures;

/// <summary>
/// What can happen to each item and buyer of a market, however the lots fall. Amounts are in ticks.
/// </summary>
/// <remarks>
/// In an equilibrium among sincere buyers, an item with units left over is at its floor and refuses nobody. So it sells
/// to at least as many as prefer it when all prices are at their floors. Below its cap it refuses nobody either. So its
/// price rises until no more buyers than it has units would still prefer it with the other prices at their floors.
/// </remarks>
internal sealed class SaleLimits
{
    /// <param name="market">With the bands that the mechanism sells in.</param>
    /// <param name="isEquilibrium">Whether sincere buyers reach an equilibrium, so that none buys at a loss.</param>
    /// <param name="knowledge">What holds in every run.</param>
    /// <param name="isSeries">Whether any number of such buyers, or none, may take part.</param>
    public SaleLimits(Market market, bool isEquilibrium, MarketKnowledge knowledge, bool isSeries)
    {
        bool knowsValues = knowledge == MarketKnowledge.Whole;
        bool knowsDemand = isEquilibrium && !isSeries && knowledge >= MarketKnowledge.FirstChoices;
        var demands = Survey(market);
        long highestValue = demands.Select(demand => demand.MostValue).Append(0).Max();
        ByItem = [.. market.Items.Zip(demands, LimitsOf)];
        double blankProfit = isEquilibrium ? 0 : Offered.Select(item => -item.LowestPrice).Append(0).Max();
        BestProfits = [.. Enumerable.Range(0, market.Buyers.Count).Select(buyer => BestProfit(buyer, blankProfit))];
        WorstProfit = isEquilibrium ? 0 : Offered.Select(item => item.LeastValue - item.HighestPrice).Append(0).Min();
        MostSales = Math.Min(
            isSeries ? double.PositiveInfinity : market.Buyers.Count, ByItem.Sum(item => item.MostSold));

        ItemLimits LimitsOf(Item item, Demand demand)
        {
            double lowest = knowsDemand && knowsValues && item.Units > 0 && demand.Holdouts.Count > item.Units
                ? Math.Min(item.Cap ?? long.MaxValue, demand.Holdouts.OrderDescending().ElementAt(item.Units))
                : item.Floor;
            double highest = isEquilibrium && knowsValues
                ? Math.Clamp(demand.MostValue, item.Floor, item.Cap ?? long.MaxValue)
                : item.Cap ?? Math.Max(item.Floor, highestValue);
            double leastValue = isEquilibrium ? lowest : Math.Min(0, demand.LeastValue);
            return new(
                knowsDemand ? Math.Min(item.Units, demand.Holdouts.Count) : 0,
                isEquilibrium && knowsValues && (!isSeries || demand.Takers == 0)
                    ? Math.Min(item.Units, demand.Takers)
                    : item.Units,
                lowest,
                highest,
                leastValue,
                Math.Max(isEquilibrium ? leastValue : 0, knowsValues ? demand.MostValue : highestValue));
        }

        double BestProfit(int buyer, double best)
        {
            var values = market.ValuesOf(buyer);
            foreach (var (item, value) in values.Entries)
            {
                best = ByItem[item].MostSold > 0 ? Math.Max(best, value - (double)market.Items[item].Floor) : best;
            }

            return best;
        }
    }

    public IReadOnlyList<ItemLimits> ByItem { get; }

    public IEnumerable<ItemLimits> Offered => ByItem.Where(item => item.MostSold > 0);

    /// <summary>The most that each buyer can gain, which is never below 0.</summary>
    public IReadOnlyList<double> BestProfits { get; }

    /// <summary>The least that any buyer can gain, which is never above 0.</summary>
    public double WorstProfit { get; }

    public double LeastSales => ByItem.Sum(item => item.LeastSold);

    public double MostSales { get; }

    /// <summary>The greatest sum over the units sold, when each unit of an item adds the given amount.</summary>
    public double MostOf(Func<ItemLimits, double> perUnit)
    {
        double sum = ByItem.Sum(item => item.LeastSold * perUnit(item)), buyersLeft = MostSales - LeastSales;
        foreach (var item in ByItem.Where(item => perUnit(item) > 0).OrderByDescending(perUnit))
        {
            double sold = Math.Min(buyersLeft, item.MostSold - item.LeastSold);
            (sum, buyersLeft) = (sum + (sold * perUnit(item)), buyersLeft - sold);
        }

        return sum;
    }

    public double LeastOf(Func<ItemLimits, double> perUnit) => 0 - MostOf(item => -perUnit(item));

    private static Demand[] Survey(Market market)
    {
        Demand[] demands = [.. market.Items.Select(_ => new Demand())];
        for (int buyer = 0; buyer < market.Buyers.Count; buyer++)
        {
            var (favourite, favouriteValue, best, nextBest) = (Item.Nothing, 0L, 0L, 0L);
            foreach (var (item, value) in market.ValuesOf(buyer).Entries)
            {
                var demand = demands[item];
                long profit = market.Items[item].Units > 0 ? value - market.Items[item].Floor : -1;
                (demand.LeastValue, demand.MostValue) =
                    (Math.Min(demand.LeastValue, value), Math.Max(demand.MostValue, value));
                demand.Takers += profit >= 0 ? 1 : 0;
                nextBest = Math.Max(nextBest, Math.Min(best, profit));
                if (profit > best)
                {
                    (favourite, favouriteValue, best) = (item, value, profit);
                }
            }

            if (best > nextBest)
            {
                demands[favourite].Holdouts.Add(favouriteValue - nextBest);
            }
        }

        return demands;
    }

    /// <summary>The ranges of an item's units sold, its price, and its value to whoever gets a unit.</summary>
    internal sealed record ItemLimits(
        double LeastSold,
        double MostSold,
        double LowestPrice,
        double HighestPrice,
        double LeastValue,
        double MostValue);

    private sealed class Demand
    {
        /// <summary>
        /// For each buyer who prefers it at the floors, the price at which she might turn to another.
        /// </summary>
        public List<long> Holdouts { get; } = [];

        /// <summary>How many would pay its floor.</summary>
        public int Takers { get; set; }

        public long LeastValue { get; set; } = long.MaxValue;

        public long MostValue { get; set; } = long.MinValue;
    }
}
