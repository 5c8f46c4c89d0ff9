using Mapr.Core.Markets;

namespace Mapr.Core.Strategies;

/// <summary>Scales every value down, rounding down to a whole tick.</summary>
/// <param name="factor">What a value is multiplied by, from 0 to 1.</param>
public sealed class ShadeStrategy(decimal factor) : ValueStrategy
{
    /// <inheritdoc />
    public override string Name => "shade";

    internal decimal Factor { get; } = Proportion.Checked(factor, "The factor of shade");

    /// <inheritdoc />
    public override Valuation ActOn(Buyer buyer) =>
        Valuation.Of(buyer.Values.Entries.Select(entry => (entry.Item, Proportion.Of(entry.Value, Factor))));
}
