namespace Mapr.Core.Questions;

/// <summary>The prices the seller shows to buyers.</summary>
internal sealed class PriceBoard
{
    private const int PageBits = 8;
    private const int PageSize = 1 << PageBits;

    private readonly long[] prices;

    // The pages of the last snapshot that are still right; null where a price has changed since.
    private readonly long[]?[] unchangedPages;
    private PriceList? snapshot;
    private bool isShared;

    public PriceBoard(long[] prices)
    {
        this.prices = prices;
        unchangedPages = new long[]?[(prices.Length + PageSize - 1) / PageSize];
        Live = PriceList.Over(prices);
    }

    /// <summary>For buyers who answer before the seller goes on.</summary>
    public PriceList Live { get; }

    /// <summary>Told of each item and price that is posted.</summary>
    public Action<int, long>? Posted { get; set; }

    /// <summary>The array behind <see cref="Live"/>, for the seller's inner loops to read.</summary>
    public long[] Prices => prices;

    public void Post(int item, long price)
    {
        prices[item] = price;
        unchangedPages[item >> PageBits] = null;
        snapshot = null;
        Posted?.Invoke(item, price);
    }

    /// <summary>Posts each of the items at its base price plus the same rise.</summary>
    public void Post(ReadOnlySpan<int> items, long[] bases, long rise)
    {
        long[] posted = prices;
        foreach (int item in items)
        {
            posted[item] = bases[item] + rise;
        }

        if (isShared || Posted is not null)
        {
            foreach (int item in items)
            {
                Post(item, posted[item]);
            }
        }
    }

    /// <summary>The present prices as a list that never changes, to be shared by any number of messages.</summary>
    public PriceList Snapshot()
    {
        if (snapshot is null)
        {
            long[][] pages = new long[unchangedPages.Length][];
            for (int page = 0, start = 0; page < pages.Length; page++, start += PageSize)
            {
                pages[page] = unchangedPages[page] ??= prices[start..Math.Min(start + PageSize, prices.Length)];
            }

            isShared = true;
            snapshot = new PriceList(pages, PageBits, prices.Length);
        }

        return snapshot;
    }
}
