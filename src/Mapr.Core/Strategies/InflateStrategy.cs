using Mapr.Core.Markets;

namespace Mapr.Core.Strategies;

/// <summary>
/// Holds on to a favourite until its cap, to enter its lottery. She acts on the least value for it that keeps it her
/// only demand at the cap, or on the true one if that is higher. With no favourite, or one with no cap, she is sincere.
/// </summary>
/// <param name="item">The name of the item to hold on to; by default her <see cref="Buyer.Favourite"/>.</param>
/// <param name="avoidLoss">
/// Hold on only to an item worth its cap to her; by default the one that leaves her most at its cap.
/// </param>
public sealed class InflateStrategy(string? item = null, bool avoidLoss = false) : ValueStrategy
{
    /// <inheritdoc />
    public override string Name => "inflate";

    internal string? ItemName { get; } = item;

    internal bool AvoidLoss { get; } = avoidLoss;

    /// <inheritdoc />
    public override Valuation ActOn(Buyer buyer)
    {
        var values = buyer.Values;
        int? chosen =
            ItemName is not null ? buyer.ItemNamed(ItemName)
            : AvoidLoss ? buyer.BestAt(other => other.Cap)
            : buyer.Favourite;
        if (chosen is not { } favourite
            || buyer.Items[favourite].Cap is not { } cap
            || (AvoidLoss && !(values[favourite] >= cap)))
        {
            return values;
        }

        long bestElsewhere = values.Entries
            .Where(entry => entry.Item != favourite && buyer.Items[entry.Item].Units > 0)
            .Select(entry => entry.Value - buyer.Items[entry.Item].Floor)
            .Append(0)
            .Max();
        long needed = Math.Min(cap + bestElsewhere + 1, Limits.Ticks);
        return values.With(favourite, Math.Max(needed, values[favourite] ?? needed));
    }
}
