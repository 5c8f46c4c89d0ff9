using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Measures;
using Mapr.Core.Strategies;
using MathNet.Numerics.Statistics;

namespace Mapr.Core.Analysis;

/// <summary>
/// The test of a <see cref="RouteSurvey"/>: pairs of real auctions in which a few of its gainers, picked at random, lie
/// in
/// one and tell the truth in the other. One liar at a time would take too long, and many would get in each other's way.
/// </summary>
/// <param name="Liars">How many lie in each pair.</param>
/// <param name="Gain">A liar's mean gain in ticks, over the pairs.</param>
internal sealed record RouteTrial(int Liars, SampleMean Gain)
{
    private const long Work = 40_000_000;
    private const int GainersPerLiar = 50;

    /// <summary>Null when nobody has a lie.</summary>
    public static RouteTrial? Run(
        StrategyProfile profile, AuctionSettings settings, BuyerGain[] buyers, Effort effort,
            CancellationToken cancellation)
    {
        var gainers = Array.FindAll(buyers, buyer => buyer.Lie is not null);
        if (gainers is [])
        {
            return null;
        }

        int liars = Math.Max(1, gainers.Length / GainersPerLiar);
        double[] gains = new double[Math.Clamp(Work / AuctionCost.Of(profile, settings), 8, 2000)];
        effort.Plan(gains.Length);
        ParallelLoop.Run(gains.Length, pair => gains[pair] = MeanGain(Draws.Derive(settings.Seed, $"trial/{pair}")),
            cancellation);
        return new(liars, SampleMean.Of(new RunningStatistics(gains)));

        double MeanGain(ulong seed)
        {
            BuyerGain[] picked = [.. new SeededRandom(seed).Shuffled(gainers.Length).Take(liars)
                .Select(index => gainers[index])];
            double gain = MeanProfit(liar => new FixedValuesStrategy("as-if", liar.Lie!.Value)) - MeanProfit(
                _ => Strategy.Sincere);
            effort.Spend(1);
            return gain;

            double MeanProfit(Func<BuyerGain, Strategy> strategyOf)
            {
                var playing = profile.With(picked.Select(liar => (liar.Buyer, strategyOf(liar))));
                var outcome = DirectEngine.Run(playing, settings with { Seed = seed }, cancellation);
                return picked.Average(liar => (double)outcome.ProfitOf(liar.Buyer));
            }
        }
    }
}
