namespace Mapr.Core.Analysis;

/// <summary>What manipulators expect from the truth and from a lie, and the difference, paired when sampled.</summary>
internal sealed record PayoffComparison(Payoff Sincere, Payoff Lying, Payoff Gain)
{
    public static PayoffComparison Exact(Payoff sincere, Payoff lying) => new(
        sincere, lying, Payoff.Of(lying.Profit.Mean - sincere.Profit.Mean, lying.Price.Mean - sincere.Price.Mean));
}
