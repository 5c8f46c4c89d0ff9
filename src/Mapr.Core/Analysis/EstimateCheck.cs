using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Measures;
using Mapr.Core.Strategies;
using MathNet.Numerics.Statistics;

namespace Mapr.Core.Analysis;

/// <summary>
/// Checks an <see cref="OddsSurvey"/> in pairs of real auctions. In each pair a few of its gainers, picked at random,
/// lie in one auction and tell the truth in the other. In a large market one liar at a time would take too long, and
/// many would get in each other's way.
/// </summary>
/// <param name="Liars">How many lie in each pair.</param>
/// <param name="Gain">A liar's mean gain in ticks, over the pairs.</param>
internal sealed record EstimateCheck(int Liars, SampleMean Gain)
{
    private const int GainersPerLiar = 50;

    /// <summary>Null when nobody has a lie.</summary>
    public static EstimateCheck? Run(
        StrategyProfile profile,
        AuctionSettings settings,
        BuyerGain[] buyers,
        Effort effort,
        CancellationToken cancellation)
    {
        var gainers = Array.FindAll(buyers, buyer => buyer.Lie is not null);
        if (gainers is [])
        {
            return null;
        }

        int liars = Math.Max(1, gainers.Length / GainersPerLiar);
        var others = profile.WithValuesWorkedOut();
        var auctions = new PairedAuctions(profile.Market, settings, cancellation);
        double[] gains = new double[Math.Clamp(WorkBudget.Auctions(profile, settings) / 2, 8, 2000)];
        effort.Plan(gains.Length);
        ParallelLoop.Run(gains.Length, pair => gains[pair] = MeanGainIn(pair), cancellation);
        return new(liars, SampleMean.Of(new RunningStatistics(gains)));

        double MeanGainIn(int pair)
        {
            BuyerGain[] picked = [.. new SeededRandom(Draws.Derive(settings.Seed, $"liars/{pair}"))
                .Shuffled(gainers.Length).Take(liars).Select(index => gainers[index])];
            StrategyProfile Playing(Func<BuyerGain, Strategy> strategyOf) =>
                others.With(picked.Select(liar => (liar.Buyer, strategyOf(liar))));
            double gain = auctions.GainOf(
                [.. picked.Select(liar => liar.Buyer)],
                Playing(liar => new FixedValuesStrategy("as-if", liar.Lie!.Value)),
                Playing(_ => Strategy.Sincere),
                Draws.Derive(settings.Seed, $"trial/{pair}"));
            effort.Spend(1);
            return gain / liars;
        }
    }

    /// <summary>Whether an estimate of the mean gain lies outside the interval of the real one.</summary>
    public bool Contradicts(double estimate) =>
        Math.Abs(estimate - Gain.Mean) > Gain.Margin + (1e-9 * Math.Abs(estimate));
}
