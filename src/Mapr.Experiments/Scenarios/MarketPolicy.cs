using Mapr.Core.Markets;

namespace Mapr.Experiments.Scenarios;

/// <summary>What a scenario changes in its market, so that a policy can be swept without editing files.</summary>
internal sealed record MarketPolicy
{
    /// <summary>Multiplies each floor. A cap below the new floor rises to it.</summary>
    public decimal FloorScale { get; init; } = 1;

    /// <summary>Then multiplies each cap's distance above its floor. At 0, an item with no cap is fixed too.</summary>
    public decimal BandScale { get; init; } = 1;

    /// <summary>Then multiplies each cap.</summary>
    public decimal CapScale { get; init; } = 1;

    public bool HasCaps { get; init; } = true;

    public IReadOnlyList<GroupRule> Groups { get; init; } = [];

    public ReserveRule ReserveRule { get; init; }

    public ReserveRounding ReserveRounding { get; init; }

    public Market ApplyTo(Market market)
    {
        market = this is { FloorScale: 1, BandScale: 1, CapScale: 1, HasCaps: true }
            ? market
            : market.WithItems(Scaled);
        market = Groups is [] ? market : GroupRule.Apply(Groups, market);
        market = ReserveRounding == ReserveRounding.Total ? ReserveTotals.RoundTogether(market) : market;
        return ReserveRule == ReserveRule.First ? market
            : market.WithRules(market.Rules with { ReserveRule = ReserveRule });
    }

    private Item Scaled(Item item)
    {
        long floor = (long)Math.Clamp(decimal.Floor(item.Floor * FloorScale), -Limits.Ticks, Limits.Ticks);
        return item with
        {
            Floor = floor,
            Cap = HasCaps && (item.Cap ?? (BandScale == 0 ? floor : null)) is { } cap
                ? ScaledCap(floor, Math.Max(floor, cap))
                : null,
        };
    }

    private long ScaledCap(long floor, long cap)
    {
        decimal widened = Math.Min(floor + decimal.Floor((cap - floor) * BandScale), Limits.Ticks);
        return (long)Math.Clamp(decimal.Floor(widened * CapScale), floor, Limits.Ticks);
    }
}
