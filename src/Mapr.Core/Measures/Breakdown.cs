using Mapr.Core.Markets;

namespace Mapr.Core.Measures;

/// <summary>The traits to report by, and how much each buyer's profit counts in weighted welfare.</summary>
internal sealed record Breakdown
{
    /// <summary>Only the largest groups, or values of a trait, are measured, since each takes two columns.</summary>
    public const int MostValues = 100;

    public static Breakdown None { get; } = new();

    /// <summary>Groups are always reported, and are not among these.</summary>
    public IReadOnlyList<string> Traits { get; init; } = [];

    /// <summary>For each trait, the weights of some of its values. Other values weigh 1.</summary>
    public IReadOnlyList<(string Trait, Dictionary<string, double> ByValue)> Weights { get; init; } = [];

    /// <summary>The buyers who share each value of the group and of each trait, largest sets first.</summary>
    public IEnumerable<(string Trait, string Value, int[] Buyers)> SetsIn(Market market) =>
        from trait in Traits.Prepend(BuyerTrait.Group)
        let values = market.FindTrait(trait) ?? []
        from set in Enumerable.Range(0, values.Count).Where(buyer => values[buyer] is not null)
            .GroupBy(buyer => values[buyer]!).OrderByDescending(set => set.Count()).Take(MostValues)
        select (trait, set.Key, set.ToArray());

    /// <summary>How many buyers each share served is a share of, by the measure's name.</summary>
    public Dictionary<string, long> HeadcountsIn(Market market) => SetsIn(market)
        .Select(set => (Measure.Of(Measure.ServedOfTrait, set.Trait, set.Value), set.Buyers.LongLength))
        .Append((Measure.ShareServed, market.Buyers.Count))
        .DistinctBy(set => set.Item1)
        .ToDictionary();

    /// <summary>Each buyer's weight, which is the product over her traits; null when there are no weights.</summary>
    /// <param name="market">Whose buyers are weighed.</param>
    /// <param name="mean">What to divide by; by default the mean over this market's buyers.</param>
    public double[]? WeightsIn(Market market, double? mean = null)
    {
        if (Weights is [])
        {
            return null;
        }

        double[] weights = Products(market);
        double divisor = mean ?? MeanOf(weights);
        return Array.ConvertAll(weights, weight => divisor > 0 ? weight / divisor : 1);
    }

    /// <summary>The mean weight before scaling, so that every launch of a series can use that of the first.</summary>
    public double MeanWeightIn(Market market) => MeanOf(Products(market));

    private static double MeanOf(double[] weights) => weights is [] ? 1 : weights.Average();

    private double[] Products(Market market)
    {
        double[] products = [.. Enumerable.Repeat(1.0, market.Buyers.Count)];
        foreach (var (trait, byValue) in Weights)
        {
            foreach (var (buyer, value) in (market.FindTrait(trait) ?? []).Index())
            {
                products[buyer] *= value is null ? 1 : byValue.GetValueOrDefault(value, 1);
            }
        }

        return products;
    }
}
