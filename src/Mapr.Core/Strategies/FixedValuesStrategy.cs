using Mapr.Core.Markets;

namespace Mapr.Core.Strategies;

/// <summary>Follows one whole value function, such as a search has found.</summary>
internal sealed class FixedValuesStrategy(string name, Valuation values) : ValueStrategy
{
    public override string Name => name;

    public override Valuation ActOn(Buyer buyer) => values;
}
