using Mapr.Core.Markets;

namespace Mapr.Core.Strategies;

/// <summary>
/// Ranks the items that are worth more than their caps to the buyer by what they leave her at the cap, with ties in
/// input order. She holds on to each in turn, whatever the prices, until she gets it or is rationed on it. After the
/// last she is sincere. It needs no knowledge of the other buyers, and never buys at a loss.
/// </summary>
public sealed class PersistStrategy : ValueStrategy
{
    /// <inheritdoc />
    public override string Name => "persist";

    /// <inheritdoc />
    public override Valuation ActOn(Buyer buyer) => HoldingOrder.ValuesFor(buyer, RankingOf(buyer));

    internal static int[] RankingOf(Buyer buyer) => [..
        from entry in buyer.Values.Entries
        let item = buyer.Items[entry.Item]
        where item.Units > 0 && entry.Value > item.Cap
        orderby entry.Value - item.Cap descending
        select entry.Item];
}
