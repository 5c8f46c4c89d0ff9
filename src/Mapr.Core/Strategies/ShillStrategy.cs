using Mapr.Core.Markets;

namespace Mapr.Core.Strategies;

/// <summary>
/// Pushes some items' prices up, then drops out. She acts as if each were worth exactly her target price and every
/// other item blank, so at the target she would as soon take nothing and enters no lottery. If nobody outbids her, she
/// has to buy.
/// </summary>
/// <param name="items">The names of the items to push; by default her <see cref="Buyer.Favourite"/>.</param>
/// <param name="reach">
/// The target, as a share of the way from the floor to the cap, or to her true value if there is no cap.
/// </param>
/// <param name="price">A target in the user's units, used instead of the reach but never above a cap.</param>
public sealed class ShillStrategy(IReadOnlyList<string>? items = null, decimal reach = 1, decimal? price = null)
    : ValueStrategy
{
    /// <inheritdoc />
    public override string Name => "shill";

    internal IReadOnlyList<string>? ItemNames { get; } = items;

    internal decimal Reach { get; } = Proportion.Checked(reach, "The reach of shill");

    internal decimal? Price { get; } = price;

    /// <inheritdoc />
    public override Valuation ActOn(Buyer buyer)
    {
        var pushed = ItemNames?.Select(buyer.ItemNamed).Distinct()
            ?? (buyer.Favourite is { } favourite ? [favourite] : []);
        return Valuation.Of(pushed.Select(item => (item, Target(buyer, item))));
    }

    private long Target(Buyer buyer, int item)
    {
        var (_, floor, cap, _) = buyer.Items[item];
        return Price is { } target
            ? Math.Min(buyer.Tick.ToTicks(target), cap ?? long.MaxValue)
            : floor + Proportion.Of(Math.Max(0, (cap ?? buyer.Values[item] ?? floor) - floor), Reach);
    }
}
