using System.Diagnostics;
using Mapr.Core;
using Mapr.Core.Auction;
using Mapr.Core.Measures;
using Mapr.Core.Strategies;
using Mapr.Experiments.Auctions;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Strategies;

namespace Mapr.Experiments.Runs;

/// <summary>Carries out runs: the auction, its all-sincere twin and the baselines, each on one market.</summary>
internal sealed class RunMeasurer(
    MarketCache markets, StrategyLoader loader, IAuctionEngine? actors, CancellationToken cancellation)
{
    private readonly RunMemory memory = new();

    /// <summary>The result depends on the order and the market alone. Several threads may call this at once.</summary>
    public RunResult Measure(RunOrder order)
    {
        try
        {
            var (_, seed, scenario) = order;
            Outcome Run(StrategyProfile profile, AuctionSettings settings) =>
                Auction(scenario, profile, settings).Outcome;
            return scenario.Launches is null
                ? Treatments(order)
                : new SeriesRun(order, ContextOf(scenario, seed), memory).ToResult(Run);
        }
        catch (Exception failure) when (failure is AuctionFailedException or InvalidInputException)
        {
            string message = $"run {order.Index + 1} (seed {order.Seed}): {failure.Message}";
            throw failure is InvalidInputException
                ? new InvalidInputException(message, failure)
                : new AuctionFailedException(message, failure);
        }
    }

    public StrategyContext ContextOf(Scenario scenario, ulong seed) =>
        new(markets.For(scenario, seed), scenario.SettingsFor(seed, loader), loader, cancellation);

    /// <summary>On actors if the scenario asks for them and there are any.</summary>
    public CheckedOutcome Auction(
        Scenario scenario, StrategyProfile profile, AuctionSettings settings,
        IProgress<ProgressReport>? progress = null)
    {
        long start = Stopwatch.GetTimestamp();
        var outcome = scenario.Engine == Engine.Actors && actors is not null
            ? actors.Run(profile, settings, progress, cancellation)
            : DirectEngine.Run(profile, settings, progress, cancellation);
        var elapsed = Stopwatch.GetElapsedTime(start);
        progress.Show("Checking the outcome");
        return new CheckedOutcome(outcome, scenario) { Elapsed = elapsed };
    }

    private RunResult Treatments(RunOrder order)
    {
        var (index, seed, scenario) = order;
        var shared = order.Shared ?? new();
        var (market, settings) = (shared.Once("market", () => markets.For(scenario, seed)),
            scenario.SettingsFor(seed, loader));
        var context = new StrategyContext(market, settings, loader, cancellation);
        var (profile, assignment) = scenario.Strategies.ProfileFor(context);
        var measures = new OutcomeMeasures(profile, scenario.Breakdown) { Custom = order.CustomMeasures };
        var result = new RunResult(index, seed, [])
        {
            WithoutChance = [],
            Headcounts = scenario.MarketVaries ? scenario.Breakdown.HeadcountsIn(market) : null,
        };
        Outcome Run(StrategyProfile played) => Auction(scenario, played, settings).Outcome;
        void Add(string treatment, Outcome outcome, Dictionary<string, double> figures)
        {
            result.Measures[treatment] = figures;
            result.WithoutChance.AddRange(outcome.InvolvedChance ? [] : [treatment]);
        }

        var twin = shared.Once(settings, () => Run(new StrategyProfile(market)));
        var auction = profile.AllSincere ? twin : Run(profile);
        Add(Treatment.Auction, auction, measures.Of(auction));
        Add(Treatment.Sincere, twin, twin == auction ? result.Measures[Treatment.Auction] : measures.Of(twin));
        foreach (var (measure, gain, involvedChance) in new Incentive(auction, (twin, assignment), Run)
            .OfEachStrategy())
        {
            result.Measures[Treatment.Auction][measure] = gain;
            result.WithoutChance.AddRange(involvedChance ? [] : [measure]);
        }

        if (scenario.Probe?.Run(profile, settings, order.OnProgress, cancellation) is var (probed, isCertain))
        {
            result.Measures[Treatment.Auction] = result.Measures[Treatment.Auction].Concat(probed).ToDictionary();
            result.WithoutChance.AddRange(isCertain ? probed.Keys : []);
        }

        if (scenario.HasBaselines)
        {
            Outcome Baseline(string treatment, Func<Outcome> run) =>
                shared.Once(treatment, () => new CheckedOutcome(run(), scenario).Outcome);
            var free = Baseline(Treatment.FreeMarket, () => Baselines.FreeMarket(market, cancellation));
            Add(Treatment.FreeMarket, free, measures.Of(free));
            var lottery = Baseline(Treatment.Lottery, () => Baselines.PureLottery(market, seed, cancellation));
            Add(Treatment.Lottery, lottery, measures.AtFloors(lottery));
        }

        return result;
    }
}
