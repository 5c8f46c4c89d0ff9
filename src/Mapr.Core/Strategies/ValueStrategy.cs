using Mapr.Core.Markets;

namespace Mapr.Core.Strategies;

/// <summary>
/// A strategy in the paper's sense: a value function that the buyer follows as if it were her own. The seller cannot
/// tell it from sincerity, and the auction keeps its long steps.
/// </summary>
public abstract class ValueStrategy : Strategy
{
    /// <summary>The values she acts on, in ticks. The same buyer must always get the same values.</summary>
    public abstract Valuation ActOn(Buyer buyer);
}
