using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// About how many buyers could gain by lying alone, and by how much, in a market too large to search buyer by buyer.
/// Where lotteries are called, it values each buyer's candidate lies from the prices and odds of sampled auctions.
/// Under other mechanisms, a sample of the buyers try those lies in real auctions.
/// </summary>
public sealed class GainEstimate
{
    // A sampled search with fewer auctions than this sees too little, and the estimate tells more.
    private const int AuctionsWorthSearching = 500;

    internal GainEstimate(IReadOnlyList<BuyerGain> buyers, int auctions) => (Buyers, Auctions) = (buyers, auctions);

    /// <summary>The number of buyers for whom a lie was found that clearly gains.</summary>
    public int CouldGain => Buyers.Count(buyer => buyer.Lie is not null);

    /// <summary>What those buyers would gain on average, in ticks; null if there are none.</summary>
    public double? MeanGain => Buyers.Average(buyer => buyer.Gain?.Mean);

    /// <summary>The buyers who were looked at: all where lotteries are called, and otherwise a sample.</summary>
    internal IReadOnlyList<BuyerGain> Buyers { get; }

    /// <summary>Those that the gains were valued on; without lotteries, the number of lies tried.</summary>
    internal int Auctions { get; }

    /// <summary>Null when there was no lie to put to the test.</summary>
    internal EstimateCheck? Check { get; init; }

    /// <summary>Whether the mean gain in real auctions is clearly not the estimated one.</summary>
    internal bool IsContradicted => MeanGain is { } mean && Check?.Contradicts(mean) == true;

    /// <summary>Whether a search for every buyer would take too long, or see too little, by default.</summary>
    public static bool IsNeeded(StrategyProfile profile, AuctionSettings settings) =>
        !SearchBudget.CanAfford(profile.Market.Buyers.Count, profile, settings)
        || (SearchBudget.ForEach(profile.Market.Buyers.Count, profile, settings).Auctions < AuctionsWorthSearching
            && settings.Mechanism.CallsLotteries
            && DirectEngine.Run(profile, settings).Lotteries.Count > 2);

    /// <summary>Estimates each buyer's gain over the truth, while the others keep their strategies.</summary>
    /// <param name="profile">The market and strategies.</param>
    /// <param name="settings">How the auction runs, and the seed of the sampling.</param>
    /// <param name="progress">Told how far it has come.</param>
    /// <param name="cancellation">Stops it.</param>
    public static GainEstimate Of(
        StrategyProfile profile,
        AuctionSettings settings,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellation = default)
    {
        using var text = new InvariantText();
        var effort = new Effort(share => progress.Show("Trying lies in real auctions", share));
        if (!settings.Mechanism.CallsLotteries)
        {
            return SpotCheck.Run(profile, settings, effort, cancellation);
        }

        progress.Show("Sampling prices and odds");
        var (buyers, auctions) = OddsSurvey.Run(
            profile, settings, new Effort(share => progress.Show("Valuing each buyer's lies", share)), cancellation);
        return new(buyers, auctions) { Check = EstimateCheck.Run(profile, settings, buyers, effort, cancellation) };
    }
}
