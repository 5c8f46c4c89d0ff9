using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Measures;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// Measures how much a buyer could gain by her best lie. Each probed buyer searches alone, while the others keep their
/// strategies, and her gain is over telling the truth herself.
/// </summary>
/// <param name="Buyers">How many buyers the seed picks; null for all.</param>
/// <param name="Budget">The auctions or tree states that each may spend; null goes by the market's size.</param>
internal sealed record Probe(int? Buyers, long? Budget)
{
    /// <summary>The names of the measures that a probe can give.</summary>
    public static IReadOnlyList<string> Measures { get; } =
        [Measure.BestGain, Measure.ShareCanGain, Measure.Manipulable, Measure.ShareProved];

    /// <summary>The measures, and whether they are exact and of every buyer, so that sampling played no part.</summary>
    /// <param name="profile">The market and strategies.</param>
    /// <param name="settings">How the auction runs, and the seed that picks the buyers and the samples.</param>
    /// <param name="onProgress">Told after each buyer what share of the work she was.</param>
    /// <param name="cancellation">Stops it.</param>
    public (Dictionary<string, double> Figures, bool IsCertain) Run(
        StrategyProfile profile, AuctionSettings settings, Action<double>? onProgress, CancellationToken cancellation)
    {
        var market = profile.Market;
        var budget = Budget is { } given ? SearchBudget.Of(given) : SearchBudget.ForProbe(profile, settings);
        var search = new ManipulationSearch(profile, settings, budget, cancellation);
        int[] probed = [.. new SeededRandom(Draws.Derive(settings.Seed, $"probe")).Shuffled(market.Buyers.Count)
            .Take(Buyers ?? int.MaxValue).Order()];
        var lies = new FoundLie[probed.Length];
        for (int index = 0; index < probed.Length; index++)
        {
            lies[index] = search.Find(probed[index]);
            onProgress?.Invoke(1.0 / probed.Length);
        }

        Dictionary<string, double> figures = lies is [] ? [] : new()
        {
            [Measure.BestGain] = lies.Average(lie => lie.Gain) * (double)market.Tick.Size,
            [Measure.ShareCanGain] = lies.Average(lie => lie.ClearlyGains ? 1.0 : 0),
            [Measure.ShareProved] = lies.Average(lie => lie.IsProved ? 1.0 : 0),
        };
        if (Buyers is null)
        {
            figures[Measure.Manipulable] = lies.Any(lie => lie.ClearlyGains) ? 1 : 0;
        }

        return (figures, lies.Length == market.Buyers.Count && lies.All(lie => lie.IsExact));
    }
}
