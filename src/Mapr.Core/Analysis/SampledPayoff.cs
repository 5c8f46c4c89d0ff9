namespace Mapr.Core.Analysis;

/// <summary>One auction's estimate of a <see cref="Payoff"/>, in ticks.</summary>
/// <param name="Profit">The manipulators' true profit.</param>
/// <param name="Price">The price of the item that they raise; 0 if there is none.</param>
internal readonly record struct SampledPayoff(double Profit, double Price)
{
    public static SampledPayoff operator -(SampledPayoff left, SampledPayoff right) =>
        new(left.Profit - right.Profit, left.Price - right.Price);
}
