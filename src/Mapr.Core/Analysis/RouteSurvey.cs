using Mapr.Core.Auction;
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
    /// <summary>The sample that routes are chosen on.</summary>
    public static Publication[] Published(StrategyProfile profile, AuctionSettings settings,
        CancellationToken cancellation) =>
        Publications.Sample(profile, settings, "choosing", SampleSize(profile, settings), cancellation);

    public static (BuyerGain[] Buyers, int Auctions) Run(
        StrategyProfile profile, AuctionSettings settings, CancellationToken cancellation)
    {
        var earlier = Published(profile, settings, cancellation);
        var fresh = Publications.Sample(profile, settings, "valuing", earlier.Length, cancellation);
        var gains = new BuyerGain[profile.Market.Buyers.Count];
        Cores.For(gains.Length, index => gains[index] = GainOf(index), cancellation);
        return (gains, fresh.Length);

        BuyerGain GainOf(int index)
        {
            var buyer = new Buyer(profile.Market, index);
            var planner = new LotteryPlanner(buyer, earlier);
            var truthful = new BuyerGain(index, new LotteryPlanner(buyer, fresh).ProfitOf([]));
            if (planner.BestRoute() is not [_, ..] route)
            {
                return truthful;
            }

            var gain = SampleMean.Of(new RunningStatistics(
                fresh.Select(one => new LotteryPlanner(buyer, [one]))
                    .Select(valuer => valuer.ProfitOf(route) - valuer.ProfitOf([]))));
            return gain.Low > 0 ? truthful with { Lie = planner.ValuesFor(route), Gain = gain } : truthful;
        }
    }

    private static int SampleSize(StrategyProfile profile, AuctionSettings settings) =>
        (int)Math.Clamp(10_000_000 / AuctionCost.Of(profile, settings), 8, 64);
}
