using Mapr.Core.Markets;

namespace Mapr.Core.Strategies;

/// <summary>The paper's strategy: act as if some items had other values. The rest keep their true ones.</summary>
/// <param name="values">Values by item name, in the user's units. Null is a blank.</param>
public sealed class AsIfStrategy(IReadOnlyDictionary<string, decimal?> values) : ValueStrategy
{
    /// <inheritdoc />
    public override string Name => "as-if";

    internal IReadOnlyDictionary<string, decimal?> Values { get; } = values;

    /// <inheritdoc />
    public override Valuation ActOn(Buyer buyer)
    {
        var changes = Values.ToDictionary(entry => buyer.ItemNamed(entry.Key), entry => entry.Value);
        var stated = changes
            .Where(entry => entry.Value.HasValue)
            .Select(entry => (entry.Key, buyer.Tick.ToTicks(entry.Value!.Value)));
        return Valuation.Of(buyer.Values.Entries.Where(entry => !changes.ContainsKey(entry.Item)).Concat(stated));
    }
}
