using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Measures;
using Mapr.Core.Strategies;
using MathNet.Numerics.Statistics;

namespace Mapr.Core.Analysis;

/// <summary>
/// Estimates every buyer's gain from <see cref="PersonalOdds"/>, so that the same few auctions serve them all. Her lie
/// is chosen on one sample and valued on another, since a lie that is picked for doing well on a sample is flattered by
/// it.
/// </summary>
internal static class OddsSurvey
{
    // A smaller gain than this share of her profit is within the error of taking prices as given.
    private const double LeastGain = 0.005;
    private const int CandidatesInAll = 3_000_000;

    public static (BuyerGain[] Buyers, int Auctions) Run(
        StrategyProfile profile, AuctionSettings settings, Effort effort, CancellationToken cancellation)
    {
        var market = profile.Market;
        int auctions = (int)Math.Clamp(WorkBudget.Auctions(profile, settings) / 24, 8, 500);
        int candidatesEach = Math.Max(4, CandidatesInAll / Math.Max(1, market.Buyers.Count));
        var choosing = PersonalOdds.Sample(profile, settings, "choosing", auctions, cancellation);
        var valuing = PersonalOdds.Sample(profile, settings, "valuing", auctions, cancellation);
        var candidates = new LieCandidates(market, settings, cancellation);
        var gains = new BuyerGain[market.Buyers.Count];
        effort.Plan(gains.Length);
        ParallelLoop.Run(gains.Length, buyer => gains[buyer] = GainOf(buyer), cancellation);
        return (gains, auctions);

        BuyerGain GainOf(int buyer)
        {
            effort.Spend(1);
            var truth = market.ValuesOf(buyer);
            int[] items = choosing[0].ItemsFor(buyer);
            if (items is [])
            {
                return new(buyer, 0);
            }

            Valuation[] lies = [truth, .. candidates.For(new Goal([buyer])).Take(candidatesEach).Select(lie => lie[0])];
            long[][] plans = Array.ConvertAll(lies, values => PersonalOdds.ValuesFor(items, values));
            double[][] tried = Array.ConvertAll(choosing, auction => auction.ProfitsOf(buyer, items, plans));
            int best = Enumerable.Range(0, lies.Length).MaxBy(plan => tried.Sum(profits => profits[plan]));

            double[][] fresh = Array.ConvertAll(valuing, one => one.ProfitsOf(buyer, items, [plans[0], plans[best]]));
            double sincere = fresh.Average(profits => profits[0]);
            var gain = SampleMean.Of(new RunningStatistics(fresh.Select(profits => profits[1] - profits[0])));
            return gain.Low > 0 && gain.Mean > LeastGain * sincere
                ? new(buyer, sincere, lies[best], gain)
                : new(buyer, sincere);
        }
    }
}
