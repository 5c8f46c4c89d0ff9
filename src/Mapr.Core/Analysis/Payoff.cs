using Fractions;

namespace Mapr.Core.Analysis;

/// <summary>What manipulators expect, in ticks.</summary>
/// <param name="Profit">Their true profit.</param>
/// <param name="Price">The price of the item that they raise; 0 if there is none.</param>
public sealed record Payoff(Estimate Profit, Estimate Price)
{
    internal static Payoff Of(Fraction profit, Fraction price) => new(new(profit.Reduce()), new(price.Reduce()));

    internal bool Beats(Payoff other) => (Price.Mean, Profit.Mean).CompareTo((other.Price.Mean, other.Profit.Mean)) > 0;
}
