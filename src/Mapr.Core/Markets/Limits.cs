namespace Mapr.Core.Markets;

/// <summary>The largest market Mapr accepts.</summary>
internal static class Limits
{
    public const int Buyers = 100_000_000;

    public const int Items = 1_000_000;

    public const int Units = 1_000_000_000;

    /// <summary>Values that are not blank, over all buyers.</summary>
    public const int Values = 1_000_000_000;

    /// <summary>Small enough that the sums and differences an auction takes of a few amounts fit in 64 bits.</summary>
    public const long Ticks = 1_000_000_000_000_000_000;

    public const int DecimalPlaces = 18;
}
