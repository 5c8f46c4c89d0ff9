using Mapr.Core.Auction.LongSteps;

namespace Mapr.Core.Mechanisms.MaprAuction;

/// <summary>The paper's prices, which rise a tick at a time.</summary>
internal readonly struct WholeTicks : IPriceScale<long>
{
    public static long RoundingMargin => 0;

    public static long FromTicks(long ticks) => ticks;

    public static long ToTicks(long amount) => amount;
}
