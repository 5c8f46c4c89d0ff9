using Mapr.Core.Markets;

namespace Mapr.Core.Questions;

/// <summary>
/// Announced prices. They are held in pages so that one announcement shares with the last what did not change.
/// </summary>
internal sealed class PriceList
{
    /// <summary>The price of an item that is not on offer: above any value, yet safe to subtract from one.</summary>
    public const long Unavailable = 4 * Limits.Ticks;

    private readonly int pageBits;
    private readonly int pageMask;

    public PriceList(long[][] pages, int pageBits, int count)
    {
        Pages = pages;
        Count = count;
        this.pageBits = pageBits;
        pageMask = (1 << pageBits) - 1;
    }

    public int Count { get; }

    /// <summary>The prices in order, one page after another.</summary>
    public long[][] Pages { get; }

    public long this[int item] => Pages[item >> pageBits][item & pageMask];

    /// <summary>A view of an array, which shows later changes to it.</summary>
    public static PriceList Over(long[] prices) => new([prices], pageBits: 30, prices.Length);
}
