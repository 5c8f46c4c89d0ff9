using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Measures;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// Estimates who could gain under a mechanism that calls no lotteries, and so has no odds to work from. As many buyers
/// as the budget allows, picked at random, each make a short search in real auctions.
/// </summary>
internal static class SpotCheck
{
    public static GainEstimate Run(
        StrategyProfile profile, AuctionSettings settings, Effort effort, CancellationToken cancellation)
    {
        var market = profile.Market;
        long auctions = WorkBudget.Auctions(profile, settings);

        // On one queue a single auction shows whether a lie helps. Other draws need a sample, so fewer buyers search.
        long leastEach = settings.Mechanism.DrawsQueue ? 80 : Math.Clamp(auctions / 16, 600, 4000);
        int[] picked = [.. new SeededRandom(Draws.Derive(settings.Seed, $"probed")).Shuffled(market.Buyers.Count)
            .Where(buyer => new Buyer(market, buyer).Favourite is not null)
            .Take((int)Math.Clamp(2 * auctions / leastEach, 4, 1000))];
        long each = Math.Clamp(auctions / Math.Max(1, picked.Length), leastEach, 4000);
        var search = new ManipulationSearch(profile, settings, SearchBudget.Of(each), cancellation);
        List<BuyerGain> gains = [];
        int tried = 0;
        effort.Plan(picked.Length);
        foreach (int buyer in picked)
        {
            var found = search.Find(buyer);
            double? sincere = found.Payoffs?.Sincere.Profit.Mean.ToDouble();
            double margin = found.Gain - found.Payoffs?.Gain.Profit.Interval?.Low ?? 0;
            var gain = new SampleMean(found.IsExact ? 0 : SampledSearch.FreshRunsFor(each), found.Gain, margin);
            gains.Add(found.ClearlyGains ? new(buyer, sincere, found.Plan[0], gain) : new(buyer, sincere));
            tried += found.Tried - 1;
            effort.Spend(1);
        }

        return new(gains, tried);
    }
}
