using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Measures;
using Mapr.Core.Strategies;

namespace Mapr.Core.Games;

/// <summary>
/// A market's game, from auctions at shares drawn all over the simplex. From each buyer's profit it subtracts her
/// profit when all are sincere on the same seed. That cuts the noise, and changes no difference between strategies.
/// </summary>
internal sealed class SampledGame : IMarketGame
{
    private const int Parts = 20;
    private const int MixesPerSeed = 8;
    private const int FewestSwitchSeeds = 2000;

    private readonly Func<ulong, Menu> menuOf;
    private readonly AuctionSettings settings;
    private readonly IProgress<ProgressReport>? progress;
    private readonly CancellationToken cancellation;

    /// <param name="menuOf">The market and strategies under a seed.</param>
    /// <param name="settings">How auctions run, and the seed that all others derive from.</param>
    /// <param name="runs">About how many auctions to fit the payoffs to.</param>
    /// <param name="progress">Told how far it has come.</param>
    /// <param name="cancellation">Stops the work.</param>
    public SampledGame(
        Func<ulong, Menu> menuOf,
        AuctionSettings settings,
        int runs,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation)
    {
        (this.menuOf, this.settings, this.progress, this.cancellation) = (menuOf, settings, progress, cancellation);
        int seedsEach = Math.Max(1, runs / (Parts * MixesPerSeed)), done = 0;
        Runs = seedsEach * Parts * MixesPerSeed;
        var first = menuOf(settings.Seed);
        var fit = new PayoffFit(first.Count, first.Buyers, Parts);
        ParallelLoop.Run(
            Parts,
            part =>
            {
                for (int index = 0; index < seedsEach; index++)
                {
                    Sample(fit, part, Draws.Derive(settings.Seed, $"game/{part}/{index}"));
                    progress.Show("Playing", (double)Interlocked.Increment(ref done) / (Parts * seedsEach));
                }
            },
            cancellation);
        Model = fit.ToModel();

        var switches = new SwitchSampler(menuOf, settings, progress, cancellation);
        Corners = switches.CheckCorners([.. Enumerable.Range(0, first.Count).Where(IsWorthChecking)], FreshRuns);
        if (Corners.Count(corner => !corner.IsRefuted(Model) && !corner.HasTie) > 1
            || Corners.Any(corner => corner.Contradicts(Model)))
        {
            // The answer now turns on where the gains cross 0. In a small market, direct switches show that better.
            int seeds = Math.Max(Math.Min(Runs, FewestSwitchSeeds), FreshRuns);
            var second = switches.Fit(new PayoffFit(first.Count, first.Buyers, Parts), seeds);
            var better = second.MeanMargin < Model.MeanMargin ? second : Model;
            SwitchSeeds = better == second ? seeds : null;
            Model = Corners.Where(corner => corner.Contradicts(better))
                .Aggregate(better, (model, corner) => model.CorrectedBy(corner));
        }
    }

    public int Runs { get; }

    public int FreshRuns => Runs / 4;

    /// <summary>The seeds of the second fit, to direct switches, if that is the one in use.</summary>
    public int? SwitchSeeds { get; }

    public GameModel Model { get; }

    public IReadOnlyList<CornerCheck> Corners { get; }

    /// <summary>One buyer's switch is lost in the noise of a large market, where a few more hardly meet.</summary>
    public static int SwitchersAmong(int buyers) => 1 + (buyers / 500);

    /// <summary>Measured on seeds that the fit never saw, and without it.</summary>
    public Play At(double[] shares)
    {
        var runs = new FreshRun[FreshRuns];
        int done = 0;
        ParallelLoop.Run(
            runs.Length,
            run =>
            {
                runs[run] = Check(shares, Draws.Derive(settings.Seed, $"regret/{run}"));
                progress.Show("Checking an equilibrium", (double)Interlocked.Increment(ref done) / runs.Length);
            },
            cancellation);

        var ranges = new MeasureRanges(menuOf(settings.Seed).Sincere.Market, allowsLosses: true);
        SampleMean[] gains = [..
            from strategy in Enumerable.Range(0, shares.Length)
            where shares[strategy] < 1
            select SampleMean.Of(new(runs.Select(run => run.Gains[strategy])), ranges.Of(Measure.IncentiveOfStrategy))];
        Dictionary<string, SampleMean> levels = [], changes = [];
        foreach (string measure in runs.SelectMany(run => run.Mixed.Keys).Distinct().Where(IsReported))
        {
            var having = runs.Where(run => run.Mixed.ContainsKey(measure));
            levels[measure] = SampleMean.Of(new(having.Select(run => run.Mixed[measure])), ranges.Of(measure));
            changes[measure] = SampleMean.Of(
                new(having.Select(run => run.Mixed[measure] - run.Sincere[measure])),
                shares[0] < 1 ? ranges.OfChangeIn(measure) : null);
        }

        double Most(Func<SampleMean, double?> end) => Math.Max(0, gains.Max(end) ?? 0);
        return new(Most(gain => gain.Mean), (Most(gain => gain.Low), Most(gain => gain.High)), levels, changes);
    }

    private static bool IsReported(string measure) =>
        measure is Measure.Welfare or Measure.Revenue or Measure.BuyerSurplus or Measure.ShareServed
        || Measure.IsAbout(measure, Measure.ServedOfGroup);

    private static double GainOf(int[] buyers, Outcome outcome, Outcome before) =>
        (double)outcome.Market.Tick.Size * PairedAuctions.GainOf(buyers, outcome, before);

    private static int[] Players(int[] picks, int strategy) =>
        [.. Enumerable.Range(0, picks.Length).Where(buyer => picks[buyer] == strategy)];

    /// <summary>Sincerity always is. Another corner is unless the fit shows a gain of twice its margin there.</summary>
    private bool IsWorthChecking(int strategy) => strategy == 0 || Enumerable.Range(0, Model.Strategies)
        .Select(other => Model.Gain(other, Simplex.Corner(Model.Strategies, strategy), over: strategy))
        .All(gain => gain.Mean <= 2 * gain.Margin);

    private Outcome Run(StrategyProfile profile, ulong seed) =>
        DirectEngine.Run(profile, settings with { Seed = seed }, cancellation);

    private void Sample(PayoffFit fit, int part, ulong seed)
    {
        var menu = menuOf(seed);
        var allSincere = Run(menu.Sincere, seed);
        var random = new SeededRandom(Draws.Derive(seed, $"mixes"));
        for (int mix = 0; mix < MixesPerSeed; mix++)
        {
            // Cubes put more of the sample near the edges, where a rare strategy has few players to learn from.
            double[] weights = [.. Enumerable.Range(0, menu.Count).Select(_ => Math.Pow(1 + random.Below(1000), 3))];
            double[] shares = [.. weights.Select(weight => weight / weights.Sum())];
            int[] picks = menu.Pick(shares, (ulong)random.Below(long.MaxValue));
            var outcome = Run(menu.ProfileOf(picks), seed);
            int[][] players = [.. Enumerable.Range(0, menu.Count).Select(strategy => Players(picks, strategy))];
            double[] gains = [.. players.Select(buyers => GainOf(buyers, outcome, allSincere))];
            fit.Add(part, [.. players.Select(buyers => buyers.Length)], gains);
        }
    }

    /// <summary>
    /// One auction at the shares, and one for each strategy with a buyer, drawn at random, made to play it.
    /// </summary>
    private FreshRun Check(double[] shares, ulong seed)
    {
        var menu = menuOf(seed);
        int[] picks = menu.Pick(shares, Draws.Derive(seed, $"picks"));
        int[] switchers = new SeededRandom(Draws.Derive(seed, $"switch"))
            .Shuffled(menu.Buyers)[..SwitchersAmong(menu.Buyers)];
        var allSincere = Run(menu.Sincere, seed);
        var mixed = picks.All(pick => pick == 0) ? allSincere : Run(menu.ProfileOf(picks), seed);
        double PayoffOf(int strategy)
        {
            int[] changed = [.. picks];
            Array.ForEach(switchers, buyer => changed[buyer] = strategy);
            var outcome = changed.SequenceEqual(picks) ? mixed : Run(menu.ProfileOf(changed), seed);

            // Nobody else plays it, so she is compared with herself. Otherwise all its players stand in for her.
            int[] players = Players(changed, strategy);
            return GainOf(players, outcome, shares[strategy] == 0 ? mixed : allSincere) / players.Length;
        }

        double[] payoffs = [.. Enumerable.Range(0, shares.Length).Select(PayoffOf)];
        double mean = payoffs.Zip(shares).Sum(pair => pair.First * pair.Second);
        var measures = new OutcomeMeasures(menu.Sincere);
        double[] gains = [.. payoffs.Zip(shares, (payoff, share) => share == 0 ? payoff : payoff - mean)];
        return new(gains, measures.Of(mixed), measures.Of(allSincere));
    }

    private sealed record FreshRun(
        double[] Gains, Dictionary<string, double> Mixed, Dictionary<string, double> Sincere);
}
