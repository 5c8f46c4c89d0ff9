namespace Mapr.Core.Strategies;

/// <summary>What the seller makes public after an auction, item by item. It shows nobody's values.</summary>
public sealed class Publication
{
    internal Publication(long[] prices, double[] odds, int?[] called) =>
        (Prices, Odds, Called) = (prices, odds, called);

    /// <summary>Each item's final price, in ticks.</summary>
    public IReadOnlyList<long> Prices { get; }

    /// <summary>About the chance that one more buyer who held out for the item would have got it.</summary>
    public IReadOnlyList<double> Odds { get; }

    /// <summary>The number of the item's last draw, from 1; null if it had no lottery.</summary>
    public IReadOnlyList<int?> Called { get; }
}
