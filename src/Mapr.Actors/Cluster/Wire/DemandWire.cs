using Mapr.Core.Markets;

namespace Mapr.Actors.Cluster.Wire;

/// <summary>The counts, market prices and incomes that a node builds a population from, to the wire and back.</summary>
internal static class DemandWire
{
    private const long Unknown = long.MinValue;

    public static Demand ToWire(this KnownDemand known) => new()
    {
        HasCounts = known.Counts is not null,
        Counts =
        {
            known.Counts?.Select(count =>
                new Demand.Types.Count { Item = count.Item, Group = count.Group ?? "", Buyers = count.Buyers }) ?? [],
        },
        MarketPrices = { known.MarketPrices.Select(price => price ?? Unknown) },
        Incomes = { known.Incomes ?? [] },
    };

    public static KnownDemand ToKnownDemand(this Demand demand) => new()
    {
        Counts = !demand.HasCounts ? null :
        [
            .. demand.Counts.Select(count =>
                new ApplicantCount(count.Item, count.Group is "" ? null : count.Group, count.Buyers)),
        ],
        MarketPrices = [.. demand.MarketPrices.Select(price => price == Unknown ? (long?)null : price)],
        Incomes = demand.Incomes.Count == 0 ? null : [.. demand.Incomes],
    };
}
