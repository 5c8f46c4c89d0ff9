using Mapr.Core.Markets;
using Mapr.Core.Questions;

namespace Mapr.Core.Strategies;

/// <summary>The buyer's side of MAPR, steps 3 and 5: she answers a question by her strategy.</summary>
internal readonly struct Bidder
{
    private readonly Buyer buyer;
    private readonly ReportingStrategy? reporter;

    public Bidder(Buyer buyer, Strategy strategy)
    {
        this.buyer = buyer;
        reporter = strategy as ReportingStrategy;
        ActedValues =
            strategy != Strategy.Sincere && strategy is ValueStrategy valued ? ValuesOf(buyer, valued) : buyer.Values;
    }

    /// <summary>Her true values when her strategy follows no value function.</summary>
    public Valuation ActedValues { get; }

    /// <summary>The answer of a buyer who follows these values.</summary>
    public static Answer AnswerBy(scoped in Valuation values, PriceList prices, scoped in Question question)
    {
        if (question.Depth != Question.DemandOnly)
        {
            return DemandScanner.OfThisThread.Scan(values, prices, question.Rationed, question.Depth);
        }

        var choices = DemandScanner.OfThisThread.Scan(values, prices, question.Rationed, depth: 0).Choices;
        return new Answer(Array.FindAll(choices.ToArray(), choice => choice.Gap == 0), Answer.OneTick);
    }

    /// <summary>Her answer when she decides each report as it comes.</summary>
    /// <param name="request">The question.</param>
    /// <param name="started">What <see cref="ReportingStrategy.StartReport"/> gave, if it was called.</param>
    public Answer AnswerByReport(DemandRequest request, Task<int[]>? started)
    {
        var (self, strategy) = (buyer, reporter!);
        var choices = Guard(self, () => (started?.GetAwaiter().GetResult() ?? strategy.Report(self, request))
            .Distinct().Order().Select(item => new Choice(item, 0)).ToArray());
        return new Answer(choices, Answer.NoPromise);
    }

    public static Strategy Learn(Buyer buyer, Strategy strategy, LaunchResult result) => strategy == Strategy.Sincere
        ? strategy
        : Guard(buyer, () => strategy.After(buyer, result) ?? throw new InvalidOperationException("it became null."));

    private static Valuation ValuesOf(Buyer buyer, ValueStrategy strategy)
    {
        var values = Guard(buyer, () => strategy.ActOn(buyer));
        bool fits = values.IsDense
            ? values.Cells.IsEmpty || values.Cells.Length == buyer.Items.Count
            : values.SparseItems.IsEmpty || values.SparseItems[^1] < buyer.Items.Count;
        return fits
            ? values
            : throw new AuctionFailedException(
                $"The strategy of buyer '{buyer.Name}' values items the market does not have.");
    }

    /// <summary>A strategy may be anyone's code, so whatever it throws is put down to its buyer.</summary>
    private static T Guard<T>(Buyer buyer, Func<T> decide)
    {
        try
        {
            return decide();
        }
        catch (Exception failure) when (failure is not (InvalidInputException or OutOfMemoryException
            or StrategyInterruptedException or AuctionFailedException { NamesBuyer: true }))
        {
            throw new AuctionFailedException($"The strategy of buyer '{buyer.Name}' failed: {failure.Message}", failure)
            {
                NamesBuyer = true,
            };
        }
    }
}
