using Mapr.Core.Markets;

namespace Mapr.Core.Measures;

/// <summary>The most that each measure of a market can be, however the lots fall.</summary>
internal sealed class MeasureRanges
{
    private readonly double amount;
    private readonly double sales;
    private readonly int items;
    private readonly int launches;
    private readonly bool allowsLosses;

    /// <param name="market">The market, or that of a series' first launch.</param>
    /// <param name="allowsLosses">Whether a buyer may act on other values than her own.</param>
    /// <param name="launches">How many a series has.</param>
    public MeasureRanges(Market market, bool allowsLosses, int launches = 1)
    {
        long most = market.Items.Select(item => item.Cap ?? item.Floor).Append(0).Max(), mostValued = 0;
        for (int buyer = 0; buyer < market.Buyers.Count; buyer++)
        {
            foreach (long value in market.ValuesOf(buyer).Cells)
            {
                mostValued = Math.Max(mostValued, value);
            }
        }

        amount = (allowsLosses ? Math.Max(most, mostValued) : mostValued) * (double)market.Tick.Size;
        sales = Math.Min(launches > 1 ? Limits.Buyers
            : market.Buyers.Count, market.Items.Sum(item => (long)item.Units));
        (items, this.allowsLosses, this.launches) = (market.Items.Count, allowsLosses, launches);
    }

    /// <summary>Null for a measure that has no known bound.</summary>
    public (double Least, double Most)? Of(string measure) => MeasureCatalog.QuantityOf(measure) switch
    {
        Quantity.Items => (0, items),
        Quantity.Units => (0, sales),
        Quantity.Welfare or Quantity.Revenue or Quantity.RevenueAndProfits => (0, amount * sales),
        Quantity.Surplus => (allowsLosses ? -amount * sales : 0, amount * sales),
        Quantity.Wait => (1, launches),
        Quantity.Share or Quantity.ShareServed or Quantity.Coefficient => (0, 1),
        Quantity.Price or Quantity.Profit or Quantity.ChangeInProfit => (allowsLosses ? -amount : 0, amount),
        Quantity.Gain => (0, amount),
        _ => null,
    };

    public (double Least, double Most)? OfChangeIn(string measure) =>
        Of(measure) is var (least, most) ? (least - most, most - least) : null;
}
