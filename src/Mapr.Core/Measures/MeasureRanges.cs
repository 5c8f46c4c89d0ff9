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

    /// <summary>Null for the measures of work, which have no bound.</summary>
    public (double Least, double Most)? Of(string measure) => measure switch
    {
        Measure.Rounds or Measure.Questions => null,
        Measure.ItemsAtFloor or Measure.ItemsAtCap => (0, items),
        Measure.Lotteries => (0, sales),
        Measure.Welfare or Measure.Revenue or Measure.SellerAndShills => (0, amount * sales),
        Measure.BuyerSurplus => (allowsLosses ? -amount * sales : 0, amount * sales),
        _ when Measure.IsWait(measure) => (1, launches),
        _ when measure == Measure.ProfitGini || Measure.IsShare(measure) => (0, 1),
        _ => (allowsLosses ? -amount : 0, amount),
    };

    public (double Least, double Most)? OfChangeIn(string measure) =>
        Of(measure) is var (least, most) ? (least - most, most - least) : null;
}
