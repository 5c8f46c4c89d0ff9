using Mapr.Core.Markets;

namespace Mapr.Experiments.Scenarios;

/// <summary>What a scenario changes in its market, so that a policy can be swept without editing files.</summary>
internal sealed record MarketPolicy
{
    /// <summary>Multiplies each cap's distance above its floor.</summary>
    public decimal BandScale { get; init; } = 1;

    public Market ApplyTo(Market market) => BandScale == 1 ? market : market.WithItems(item => item with
    {
        Cap = item.Cap is { } cap
            ? (long)Math.Min(item.Floor + decimal.Floor((cap - item.Floor) * BandScale), Limits.Ticks)
            : null,
    });
}
