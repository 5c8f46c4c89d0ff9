using Fractions;

namespace Mapr.Core.Analysis;

/// <summary>
/// The manipulators' expected true profit, and the expected price of the item they raise (0 if none).
/// </summary>
internal sealed record Payoff(Estimate Profit, Estimate Price)
{
    public static Payoff Of(Fraction profit, Fraction price) => new(new(profit.Reduce()), new(price.Reduce()));

    public bool Beats(Payoff other) => (Price.Mean, Profit.Mean).CompareTo((other.Price.Mean, other.Profit.Mean)) > 0;
}
