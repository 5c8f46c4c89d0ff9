using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Measures;
using Mapr.Core.Strategies;
using MathNet.Numerics.Statistics;

namespace Mapr.Core.Analysis;

/// <summary>
/// What each buyer would gain by entering MAPR's lotteries in turn. Her route is chosen on one sample of publications
/// and valued on another, since a route that is picked for doing well on a sample is flattered by it.
/// </summary>
internal static class RouteSurvey
{
    private const long Work = 10_000_000;

    public static (BuyerGain[] Buyers, int Auctions) Run(
        StrategyProfile profile, AuctionSettings settings, CancellationToken cancellation)
    {
        int auctions = (int)Math.Clamp(Work / AuctionCost.Of(profile, settings), 8, 64);
        PersonalOdds[] choosing = Sample("choosing"), valuing = Sample("valuing");
        var gains = new BuyerGain[profile.Market.Buyers.Count];
        ParallelLoop.Run(gains.Length, index => gains[index] = GainOf(index), cancellation);
        return (gains, auctions);

        PersonalOdds[] Sample(string purpose)
        {
            var sample = new PersonalOdds[auctions];
            var logged = settings with { KeepLog = !profile.Market.Rules.IsEmpty };
            ParallelLoop.Run(
                auctions,
                run => sample[run] = new(DirectEngine.Run(
                    profile, logged with { Seed = Draws.Derive(settings.Seed, $"{purpose}/{run}") }, cancellation)),
                cancellation);
            return sample;
        }

        BuyerGain GainOf(int index)
        {
            var buyer = new Buyer(profile.Market, index);
            var planner = new LotteryPlanner(buyer, Array.ConvertAll(choosing, auction => auction.For(index)));
            var fresh = Array.ConvertAll(valuing, auction => auction.For(index));
            var truthful = new BuyerGain(index, new LotteryPlanner(buyer, fresh).ProfitOf([]));
            if (planner.BestRoute() is not [_, ..] route)
            {
                return truthful;
            }

            var gain = SampleMean.Of(new RunningStatistics(fresh
                .Select(one => new LotteryPlanner(buyer, [one]))
                .Select(valuer => valuer.ProfitOf(route) - valuer.ProfitOf([]))));
            return gain.Low > 0 ? truthful with { Lie = HoldingOrder.ValuesFor(buyer, route), Gain = gain } : truthful;
        }
    }
}
