namespace Mapr.Core.Auction.LongSteps;

/// <summary>The steps in which a seller raises prices. Buyers always see and answer in whole ticks.</summary>
/// <typeparam name="T">A number of steps.</typeparam>
internal interface IPriceScale<T>
{
    /// <summary>The most that a choice may be ahead of what an answer in whole ticks says.</summary>
    static abstract T RoundingMargin { get; }

    static abstract T FromTicks(long ticks);

    /// <summary>Rounds to the nearest tick.</summary>
    static abstract long ToTicks(T amount);
}
