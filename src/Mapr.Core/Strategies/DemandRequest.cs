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

    internal DemandRequest(int round, PriceList prices, Question question)
    {
        Round = round;
        this.prices = prices;
        this.question = question;
    }

    /// <summary>The paper's t, from 0.</summary>
    public int Round { get; }

    /// <summary>The items she may no longer demand, ascending.</summary>
    public IReadOnlyList<int> Rationed => question.Rationed;

    /// <summary>Those of them that she asked for in this round, and was told are sold.</summary>
    public IReadOnlyList<int> Refused => question.Refused;

    /// <summary>An item's price in ticks, or null when it has no units on offer.</summary>
    public long? PriceOf(int item) =>
        item == Item.Nothing ? 0
        : prices[item] == PriceList.Unavailable ? null
        : prices[item];

    /// <summary>The demand of a buyer who follows these values. Her true values give the sincere answer.</summary>
    public IReadOnlyList<int> DemandOf(Valuation values)
    {
        var choices = DemandScanner.OfThisThread.Scan(values, prices, question.Rationed, depth: 0).Choices.ToArray();
        return [.. choices.Where(choice => choice.Gap == 0).Select(choice => choice.Item)];
    }
}
