using Mapr.Core.Markets;
using Mapr.Core.Measures;

namespace Mapr.Reports.Sweeps;

/// <summary>The buyers of one group, or with one value of a trait.</summary>
internal sealed record BuyerSet(string Trait, string Value)
{
    public bool IsGroup => Trait == BuyerTrait.Group;

    public string MeasureOf(string family) => Measure.Of(family, Trait, Value);

    /// <summary>Such as "group poor" or "income low".</summary>
    public override string ToString() => $"{Trait} {Value}";
}
