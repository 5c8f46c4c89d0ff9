using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Measures;
using MathNet.Numerics.Statistics;

namespace Mapr.Core.Games;

/// <summary>
/// Measures a switch of strategy directly: the same buyer plays each strategy in turn, on the same seed and against
/// the same picks of the others.
/// </summary>
/// <param name="menuOf">The market and strategies under a seed.</param>
/// <param name="settings">How auctions run, and the seed that all others derive from.</param>
/// <param name="progress">Told how far it has come.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class SwitchSampler(
    Func<ulong, Menu> menuOf,
    AuctionSettings settings,
    IProgress<ProgressReport>? progress,
    CancellationToken cancellation)
{
    /// <summary>Tests the corners at which everyone plays one of these strategies.</summary>
    public CornerCheck[] CheckCorners(int[] strategies, int runs)
    {
        var payoffs = EachRun("corner", runs, "Checking the pure strategies", (menu, seed, run) => Array.ConvertAll(
            strategies, strategy => PayoffsOfSwitch(menu, [.. Enumerable.Repeat(strategy, menu.Buyers)], seed, run)));
        return [.. strategies.Select((strategy, corner) => new CornerCheck(strategy, [.. payoffs[0][corner].Select(
            (_, other) => SampleMean.Of(
                new RunningStatistics(payoffs.Select(run => run[corner][other] - run[corner][strategy]))))]))];
    }

    /// <summary>Fits the gains over sincerity, at shares drawn evenly over the simplex.</summary>
    public GameModel Fit(PayoffFit fit, int runs)
    {
        var samples = EachRun("switch", runs, "Comparing the strategies", (menu, seed, run) =>
        {
            var random = new SeededRandom(Draws.Derive(seed, $"shares"));
            long[] cuts = [0, .. Enumerable.Range(1, menu.Count - 1).Select(_ => random.Below(1001)).Order(), 1000];
            ulong pickSeed = Draws.Derive(seed, $"picks");
            int[] picks = menu.Pick([.. cuts.Skip(1).Zip(cuts, (to, from) => (to - from) / 1000.0)], pickSeed);
            int[] others = new int[menu.Count];
            Array.ForEach(picks, pick => others[pick]++);
            others[picks[SwitchersIn(menu, run)[0]]]--;
            return (Part: run / menu.Buyers, Others: others, Payoffs: PayoffsOfSwitch(menu, picks, seed, run));
        });

        // Buyers differ far more than one buyer's runs do, so each part of the sample gets whole rounds of them.
        bool hasWholeRounds = samples[^1].Part >= fit.Parts;
        foreach (var (run, (round, others, payoffs)) in samples.Index())
        {
            foreach (var (strategy, payoff) in payoffs.Index())
            {
                fit.Add((hasWholeRounds ? round : run) % fit.Parts, strategy, others, 1, payoff - payoffs[0]);
            }
        }

        return fit.ToModel();
    }

    private T[] EachRun<T>(string purpose, int runs, string activity, Func<Menu, ulong, int, T> measure)
    {
        var results = new T[runs];
        int done = 0;
        ParallelLoop.Run(
            runs,
            run =>
            {
                ulong seed = Draws.Derive(settings.Seed, $"{purpose}/{run}");
                results[run] = measure(menuOf(seed), seed, run);
                progress.Show(activity, (double)Interlocked.Increment(ref done) / runs);
            },
            cancellation);
        return results;
    }

    /// <summary>A switching buyer's mean profit under each strategy, in the market's units.</summary>
    private double[] PayoffsOfSwitch(Menu menu, int[] picks, ulong seed, int run)
    {
        var market = menu.Sincere.Market;
        int[] switchers = SwitchersIn(menu, run);
        var auctions = new PairedAuctions(market, settings, cancellation);
        double PayoffOf(int strategy)
        {
            int[] changed = [.. picks];
            Array.ForEach(switchers, buyer => changed[buyer] = strategy);
            return auctions.Run(menu.ProfileOf(changed), new Goal(switchers), seed).Profit;
        }

        return [.. Enumerable.Range(0, menu.Count)
            .Select(strategy => Math.Round(PayoffOf(strategy), 6) * (double)market.Tick.Size / switchers.Length)];
    }

    /// <summary>The buyers take turns in a random order, so that a sample has each about equally often.</summary>
    private int[] SwitchersIn(Menu menu, int run)
    {
        int count = SampledGame.SwitchersAmong(menu.Buyers);
        int[] order = new SeededRandom(Draws.Derive(settings.Seed, $"switchers")).Shuffled(menu.Buyers);
        return [.. Enumerable.Range(0, count).Select(next => order[(((long)run * count) + next) % menu.Buyers])];
    }
}
