using Mapr.Core.Markets;
using Mapr.Core.Questions;

namespace Mapr.Core.Strategies;

/// <summary>
/// The seller's request for a demand, in step 2 or step 4. It is valid only while it is being answered.
/// </summary>
public sealed class DemandRequest
{
    private readonly Question question;
    private readonly PriceList prices;

    internal DemandRequest(int round, PriceList prices, Question question, BuyerHistory? history = null)
    {
        Round = round;
        this.prices = prices;
        this.question = question;
        Past = history ?? BuyerHistory.Empty;
    }

    /// <summary>The paper's t, from 0.</summary>
    public int Round { get; }

    /// <summary>The items she may no longer demand, ascending.</summary>
    public IReadOnlyList<int> Rationed => question.Rationed;

    /// <summary>Those of them that she asked for in this round, and was told are sold.</summary>
    public IReadOnlyList<int> Refused => question.Refused;

    /// <summary>Each report that she has given in this auction, oldest first, with the prices that she saw.</summary>
    public IReadOnlyList<EarlierReport> History =>
        field ??= [.. Past.Expand(Round).Select(earlier => new EarlierReport(earlier.Prices, earlier.Report))];

    internal BuyerHistory Past { get; }

    /// <summary>An item's price in ticks, or null when it has no units on offer.</summary>
    public long? PriceOf(int item) => PriceIn(prices, item);

    /// <summary>The demand of a buyer who follows these values. Her true values give the sincere answer.</summary>
    public IReadOnlyList<int> DemandOf(Valuation values)
    {
        var choices = DemandScanner.OfThisThread.Scan(values, prices, question.Rationed, depth: 0).Choices.ToArray();
        return [.. choices.Where(choice => choice.Gap == 0).Select(choice => choice.Item)];
    }

    internal static long? PriceIn(PriceList prices, int item) =>
        item == Item.Nothing ? 0
        : prices[item] == PriceList.Unavailable ? null
        : prices[item];
}
