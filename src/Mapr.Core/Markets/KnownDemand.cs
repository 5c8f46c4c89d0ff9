namespace Mapr.Core.Markets;

/// <summary>
/// What an office knows about demand when it has no values in money. A market that carries it is not ready to run: its
/// buyers, or their values, are still to be built from a seed and some assumptions.
/// </summary>
internal sealed record KnownDemand
{
    /// <summary>Stands for an income that the buyers table leaves blank.</summary>
    public const long UnknownIncome = -1;

    /// <summary>In the order of their items. Null when the market has buyers with rankings instead.</summary>
    public IReadOnlyList<ApplicantCount>? Counts { get; init; }

    /// <summary>What each item would fetch on the open market, in ticks; null where that is not known.</summary>
    public required IReadOnlyList<long?> MarketPrices { get; init; }

    /// <summary>Each buyer's income in millionths, at least 0 where it is known; null when none is.</summary>
    public long[]? Incomes { get; init; }

    /// <summary>Whether any price says what the items are worth. If none does, amounts are rank points.</summary>
    public bool HasPrices(IReadOnlyList<Item> items) =>
        items.Any(item => item.Floor > 0) || MarketPrices.Any(price => price is not null);

    /// <summary>Whether the assumed premium enters any value.</summary>
    public bool NeedsPremium(IReadOnlyList<Item> items) => HasPrices(items) && MarketPrices.Contains(null);
}
