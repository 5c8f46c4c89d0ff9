using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Games;

/// <summary>One market with the strategies that its buyers may pick. The first is sincerity.</summary>
internal sealed class Menu
{
    private readonly Strategy[] strategies;

    public Menu(Market market, IEnumerable<Strategy> others)
    {
        Sincere = new StrategyProfile(market);
        strategies = [Strategy.Sincere, .. others.Select(Remember)];
    }

    public StrategyProfile Sincere { get; }

    public int Buyers => Sincere.Market.Buyers.Count;

    public int Count => strategies.Length;

    public StrategyProfile ProfileOf(int[] picks) =>
        Sincere.With(picks.Select((pick, buyer) => (buyer, strategies[pick])));

    /// <summary>Whether the strategy leaves her acting on her true values.</summary>
    public bool IsTruthful(int buyer, int pick) => pick == 0 || (strategies[pick] is Remembered kept
        && kept.ActOn(new Buyer(Sincere.Market, buyer)).Entries.SequenceEqual(Sincere.ActedValuesOf(buyer).Entries));

    /// <summary>Each buyer picks independently.</summary>
    public int[] Pick(double[] shares, ulong seed)
    {
        var random = new SeededRandom(seed);
        return [.. Enumerable.Range(0, Buyers).Select(_ => random.Pick(shares))];
    }

    // A buyer's values are worked out once, for all the profiles that she is in.
    private Strategy Remember(Strategy strategy) => strategy is ValueStrategy
        ? new Remembered(Sincere.With(Enumerable.Range(0, Buyers).Select(buyer => (buyer, strategy))))
        : strategy;

    private sealed class Remembered(StrategyProfile everyone) : ValueStrategy
    {
        public override Valuation ActOn(Buyer buyer) => everyone.ActedValuesOf(buyer.Index);
    }
}
