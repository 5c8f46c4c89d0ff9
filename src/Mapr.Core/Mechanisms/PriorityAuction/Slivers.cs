using Mapr.Core.Auction.LongSteps;

namespace Mapr.Core.Mechanisms.PriorityAuction;

/// <summary>
/// Amounts as a pair of ticks and slivers, packed so that they compare and add as one number. Slivers break ties
/// between items and never add up to half a tick, so how many make a tick changes nothing.
/// </summary>
internal readonly struct Slivers : IPriceScale<Int128>
{
    private const int Bits = 32;
    private const long HalfTick = 1L << (Bits - 1);

    public static Int128 RoundingMargin => HalfTick - 1;

    public static Int128 FromTicks(long ticks) => new((ulong)(ticks >> (64 - Bits)), (ulong)ticks << Bits);

    public static long ToTicks(Int128 amount) => (long)((amount + HalfTick) >> Bits);
}
