using Mapr.Core.Markets;

namespace Mapr.Core.Tests.Analysis;

internal static class LyingMarkets
{
    /// <summary>Entering both lotteries is worth 100/21 + (20/21)(101/41), against 101/41 for the truth.</summary>
    public const double GainInWaiting = (100.0 / 21) - (101.0 / 41 / 21);

    /// <summary>The first buyer waits for b, which is called second, and so misses the lottery for a.</summary>
    public static Market Waiting { get; } = Enumerable.Range(0, 60)
        .Aggregate(
            new MarketBuilder().AddItem("a", 0, 0).AddItem("b", 0, 0).AddBuyer("me", 100, 101),
            (builder, buyer) => builder.AddBuyer($"{buyer}", buyer < 20 ? 5 : null, buyer < 20 ? null : 5))
        .Build();
}
