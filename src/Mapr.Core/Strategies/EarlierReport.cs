using Mapr.Core.Questions;

namespace Mapr.Core.Strategies;

/// <summary>A question that a buyer answered earlier in the same auction, with her answer.</summary>
public sealed class EarlierReport
{
    private readonly PriceList prices;
    private readonly PastReport report;

    internal EarlierReport(PriceList prices, PastReport report) => (this.prices, this.report) = (prices, report);

    /// <summary>The round, from 0. She reports more than once in a round in which she is rationed.</summary>
    public int Round => report.Round;

    /// <summary>The items that she could no longer demand, ascending.</summary>
    public IReadOnlyList<int> Rationed => report.Rationed;

    /// <summary>What she demanded, ascending, with <see cref="Markets.Item.Nothing"/> for taking nothing.</summary>
    public IReadOnlyList<int> Demand => report.Demand;

    /// <summary>An item's price in that round, in ticks, or null when it has no units on offer.</summary>
    public long? PriceOf(int item) => DemandRequest.PriceIn(prices, item);
}
