using Mapr.Core.Markets;
using Mapr.Core.Measures;

namespace Mapr.Core.Analysis;

/// <summary>What one buyer of a <see cref="GainEstimate"/> could gain by lying alone, in ticks.</summary>
/// <param name="Buyer">Her index.</param>
/// <param name="Sincere">Her expected profit from the truth; null where it was not estimated.</param>
/// <param name="Lie">The values for her to act on; null if none were found that clearly gain.</param>
/// <param name="Gain">What they add; null with no lie.</param>
internal sealed record BuyerGain(int Buyer, double? Sincere, Valuation? Lie = null, SampleMean? Gain = null);
