using Mapr.Core.Auction;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// About how many buyers could gain by lying alone, and by how much, in a market too large to search buyer by buyer.
/// Under MAPR it reckons from the odds of sampled auctions. A queue has no calling order to exploit, so there it tries
/// lies in real auctions.
/// </summary>
public sealed class GainEstimate
{
    internal GainEstimate(IReadOnlyList<BuyerGain> buyers, int auctions) => (Buyers, Auctions) = (buyers, auctions);

    /// <summary>The number of buyers for whom a lie was found that clearly gains.</summary>
    public int CouldGain => Buyers.Count(buyer => buyer.Lie is not null);

    /// <summary>What those buyers would gain on average, in ticks; null if there are none.</summary>
    public double? MeanGain => Buyers.Average(buyer => buyer.Gain?.Mean);

    /// <summary>The buyers who were looked at: all under MAPR, and a sample under a queue.</summary>
    internal IReadOnlyList<BuyerGain> Buyers { get; }

    /// <summary>Those that the gains were valued on: under a queue, one for each lie.</summary>
    internal int Auctions { get; }

    /// <summary>Null when there was no lie to put to the test.</summary>
    internal RouteTrial? Trial { get; init; }

    /// <summary>Whether a search for every buyer would take too long at the default budget.</summary>
    public static bool IsNeeded(StrategyProfile profile, AuctionSettings settings) =>
        !ManipulationSearch.CanAfford(profile, settings, profile.Market.Buyers.Count);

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
            return LieProbe.Run(profile, settings, effort, cancellation);
        }

        progress.Show("Sampling prices and odds");
        var (buyers, auctions) = RouteSurvey.Run(profile, settings, cancellation);
        return new(buyers, auctions) { Trial = RouteTrial.Run(profile, settings, buyers, effort, cancellation) };
    }
}
