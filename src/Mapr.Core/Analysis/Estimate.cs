using Fractions;

namespace Mapr.Core.Analysis;

/// <summary>An expected amount in ticks, or a chance.</summary>
/// <param name="Mean">The expectation itself when exact, and otherwise the mean of the sample.</param>
/// <param name="Interval">A 95% confidence interval when sampled; null when exact.</param>
public readonly record struct Estimate(Fraction Mean, (double Low, double High)? Interval = null);
