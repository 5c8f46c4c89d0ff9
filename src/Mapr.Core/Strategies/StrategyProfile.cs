using Mapr.Core.Markets;

namespace Mapr.Core.Strategies;

/// <summary>A market together with the strategy of each buyer. It never changes.</summary>
public sealed class StrategyProfile
{
    // Null where a buyer is sincere, and altogether when all are.
    private readonly Strategy?[]? strategies;

    // Worked out when first needed, so that on actors a faulty strategy fails inside its own actor.
    private readonly Lazy<Valuation[]>? actedValues;

    // Null outside a series.
    private readonly Publication[]? published;

    // What a scenario calls each buyer's strategy, where that is not its own name.
    private string?[]? names;

    /// <summary>Every buyer is sincere.</summary>
    public StrategyProfile(Market market)
        : this(market, published: null)
    {
    }

    /// <summary>Every buyer is sincere, in a launch that follows those that were published.</summary>
    internal StrategyProfile(Market market, Publication[]? published)
    {
        Market = market;
        this.published = published;
        AllFollowValues = true;
    }

    private StrategyProfile(Market market, Strategy?[] strategies, Publication[]? published)
    {
        Market = market;
        this.published = published;
        this.strategies = strategies;
        AllFollowValues = !strategies.Any(strategy => strategy is ReportingStrategy);
        NeedsHistories =
            !AllFollowValues && strategies.Any(strategy => strategy is ReportingStrategy { ReadsHistory: true });
        actedValues = new(WorkOutActedValues);
    }

    /// <summary>The market, with the true values.</summary>
    public Market Market { get; }

    /// <summary>Whether no buyer has a <see cref="ReportingStrategy"/>, so that long steps are possible.</summary>
    public bool AllFollowValues { get; }

    internal bool AllSincere => strategies is null;

    /// <summary>Whether a strategy may read the history of its auction, so that the seller must keep it.</summary>
    internal bool NeedsHistories { get; }

    /// <summary>Null unless this is a launch in a series.</summary>
    internal Seating? Seating { get; private set; }

    internal int Seats => Seating?.BuyerAt.Length ?? Market.Buyers.Count;

    /// <summary>A buyer's strategy.</summary>
    public Strategy this[int buyer] => strategies?[buyer] ?? Strategy.Sincere;

    /// <summary>What results call a buyer's strategy.</summary>
    public string NameOf(int buyer) => names?[buyer] ?? this[buyer].NameFor(BuyerOf(buyer));

    /// <summary>The same profile with the named buyer's strategy swapped.</summary>
    public StrategyProfile With(string buyer, Strategy strategy) =>
        With([(Market.FindBuyer(buyer) ?? throw new InvalidInputException($"There is no buyer '{buyer}'."), strategy)]);

    /// <summary>The same profile with the strategies of some buyers, given by index, swapped.</summary>
    public StrategyProfile With(IEnumerable<(int Buyer, Strategy Strategy)> changes)
    {
        Strategy?[] changed = strategies is null ? new Strategy?[Market.Buyers.Count] : [.. strategies];
        foreach (var (buyer, strategy) in changes)
        {
            changed[buyer] = strategy == Strategy.Sincere ? null : strategy;
        }

        return changed.Any(strategy => strategy is not null)
            ? new(Market, changed, published)
            : new(Market, published);
    }

    /// <summary>The values a buyer acts on. For one who follows no value function, her true values.</summary>
    public Valuation ActedValuesOf(int buyer) =>
        strategies?[buyer] is null ? Market.ValuesOf(buyer) : actedValues!.Value[buyer];

    /// <summary>The same strategies under other names, which <c>With</c> does not pass on.</summary>
    internal StrategyProfile Named(string?[] newNames)
    {
        var named = (StrategyProfile)MemberwiseClone();
        named.names = newNames;
        return named;
    }

    internal int BuyerAt(int seat) => seat >= Seats ? Seating.Empty : Seating?.BuyerAt[seat] ?? seat;

    internal StrategyProfile Seated(Seating seating)
    {
        var seated = (StrategyProfile)MemberwiseClone();
        seated.Seating = seating;
        return seated;
    }

    /// <summary>A buyer as her strategy sees her.</summary>
    internal Buyer BuyerOf(int buyer) => new(Market, buyer, published);

    internal Bidder BidderFor(int buyer) => new(BuyerOf(buyer), this[buyer]);

    private Valuation[] WorkOutActedValues()
    {
        // All are started before any is waited for, which keeps a program's pipe full.
        Task? last = null;
        for (int buyer = 0; buyer < strategies!.Length; buyer++)
        {
            last = strategies[buyer]?.StartValues(BuyerOf(buyer)) ?? last;
        }

        // Waiting for the last one first saves this thread from being woken for each answer.
        Task.WaitAny(last ?? Task.CompletedTask);
        return [.. Enumerable.Range(0, strategies.Length).Select(buyer => BidderFor(buyer).ActedValues)];
    }
}
