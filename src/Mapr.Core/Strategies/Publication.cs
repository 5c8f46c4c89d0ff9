using System.Collections.ObjectModel;

namespace Mapr.Core.Strategies;

/// <summary>What the seller makes public after an auction, item by item. It shows nobody's values.</summary>
public sealed class Publication
{
    internal Publication(long[] prices, double[] odds, int?[] called, bool isOrderRandom = false) =>
        (Prices, Odds, Called, IsOrderRandom) = (prices, odds, called, isOrderRandom);

    /// <summary>Each item's final price, in ticks.</summary>
    public IReadOnlyList<long> Prices { get; }

    /// <summary>About the chance that one more buyer who held out for the item would have got it.</summary>
    public IReadOnlyList<double> Odds { get; }

    /// <summary>The number of the item's last draw, from 1; null if it had no lottery.</summary>
    public IReadOnlyList<int?> Called { get; }

    /// <summary>Whether the calling order was drawn at random, and so says nothing of the next auction's.</summary>
    internal bool IsOrderRandom { get; }

    /// <summary>
    /// In a series: for each strategy by name, how many buyers played it and their total profit in ticks.
    /// </summary>
    public IReadOnlyDictionary<string, (int Buyers, double Profit)> Survey { get; private init; } =
        ReadOnlyDictionary<string, (int, double)>.Empty;

    internal Publication InFixedOrder() => IsOrderRandom ? new([.. Prices], [.. Odds], [.. Called]) : this;

    internal Publication With(IReadOnlyDictionary<string, (int, double)> survey) =>
        new([.. Prices], [.. Odds], [.. Called], IsOrderRandom) { Survey = survey };
}
