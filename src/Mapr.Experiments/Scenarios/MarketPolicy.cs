using Mapr.Core.Markets;

namespace Mapr.Experiments.Scenarios;

/// <summary>What a scenario changes in its market, so that a policy can be swept without editing files.</summary>
internal sealed record MarketPolicy
{
    /// <summary>Multiplies each cap's distance above its floor.</summary>
    public decimal BandScale { get; init; } = 1;

    /// <summary>Then multiplies each cap.</summary>
    public decimal CapScale { get; init; } = 1;

    public bool HasCaps { get; init; } = true;

    public IReadOnlyList<GroupRule> Groups { get; init; } = [];

    public Market ApplyTo(Market market)
    {
        market = this is { BandScale: 1, CapScale: 1, HasCaps: true } ? market : market.WithItems(item =>
            item with { Cap = HasCaps && item.Cap is { } cap ? Scaled(item.Floor, cap) : null });
        return Groups is [] ? market : GroupRule.Apply(Groups, market);
    }

    private long Scaled(long floor, long cap)
    {
        decimal widened = Math.Min(floor + decimal.Floor((cap - floor) * BandScale), Limits.Ticks);
        return (long)Math.Clamp(decimal.Floor(widened * CapScale), floor, Limits.Ticks);
    }
}
