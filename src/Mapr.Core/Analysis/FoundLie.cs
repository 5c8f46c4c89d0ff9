using Mapr.Core.Markets;

namespace Mapr.Core.Analysis;

/// <summary>The plan that won a search, whether or not fresh seeds then bore it out.</summary>
/// <param name="Plan">A value function for each manipulator; the true ones if no lie did better.</param>
/// <param name="Payoffs">Null when a sampled search kept the truth, which then needed no measuring.</param>
/// <param name="Tried">How many plans were evaluated.</param>
internal sealed record FoundLie(Valuation[] Plan, PayoffComparison? Payoffs, int Tried)
{
    public bool IsExact { get; init; }

    /// <summary>Whether no plan does better.</summary>
    public bool IsProved { get; init; }

    /// <summary>A larger budget that would try more or measure better; null if none would.</summary>
    public long? UsefulBudget { get; init; }

    /// <summary>
    /// The gain in profit, in ticks. A sampled one is not cut off at 0, since a mean of such gains would then overstate
    /// what lying brings.
    /// </summary>
    public double Gain => Payoffs?.Gain.Profit.Mean.ToDouble() ?? 0;

    /// <summary>Whether the gain in profit is above 0: exactly, or with an interval that leaves out 0.</summary>
    public bool ClearlyGains => (Payoffs?.Gain.Profit.Interval?.Low ?? Gain) > 0;
}
