using Mapr.Core.Markets;

namespace Mapr.Core.Equilibrium;

/// <summary>A way in which an outcome is not a constrained Walrasian equilibrium, or serves the wrong buyer.</summary>
/// <param name="Condition">
/// Which of the paper's five conditions fails, from 1 to 5; or 6, that nobody is passed over against the reserves, the
/// priorities or the queue.
/// </param>
/// <param name="Buyer">The index of the buyer it fails for, if it concerns one.</param>
/// <param name="Item">The index of the item it fails on, or <see cref="Markets.Item.Nothing"/>.</param>
/// <param name="Description">The same in words, with names and amounts.</param>
public sealed record Violation(int Condition, int? Buyer, int Item, string Description)
{
    internal const int OrderOfService = 6;

    internal static Violation PassedOver(Market market, int buyer, int item, int served, string reason) => new(
        OrderOfService,
        buyer,
        item,
        $"Condition {OrderOfService}: buyer '{market.Buyers[buyer]}' was passed over for item "
            + $"'{market.Items[item].Name}' in favour of buyer '{market.Buyers[served]}', although {reason}.");
}
