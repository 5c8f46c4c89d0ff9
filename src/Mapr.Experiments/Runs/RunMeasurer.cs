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
    /// <summary>The result depends on the order and the market alone. Several threads may call this at once.</summary>
    public RunResult Measure(RunOrder order)
    {
        try
        {
            return new RunResult(order.Index, order.Seed, Treatments(order.Scenario, order.Seed));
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
        new(markets.For(scenario, seed), scenario.Settings with { Seed = seed }, loader, cancellation);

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

    private Dictionary<string, Dictionary<string, double>> Treatments(Scenario scenario, ulong seed)
    {
        var context = ContextOf(scenario, seed);
        var (market, settings, _, _) = context;
        var (profile, _) = scenario.Strategies.ProfileFor(context);
        var measures = new OutcomeMeasures(profile);
        var auction = measures.Of(Auction(scenario, profile, settings).Outcome);
        Dictionary<string, Dictionary<string, double>> treatments = new()
        {
            [Treatment.Auction] = auction,
            [Treatment.Sincere] = profile.AllSincere
                ? auction
                : measures.Of(Auction(scenario, new StrategyProfile(market), settings).Outcome),
        };
        if (scenario.HasBaselines)
        {
            var free = new CheckedOutcome(Baselines.FreeMarket(market, cancellation), scenario);
            treatments[Treatment.FreeMarket] = measures.Of(free.Outcome);
            var lottery = new CheckedOutcome(Baselines.PureLottery(market, seed, cancellation), scenario);
            treatments[Treatment.Lottery] = measures.AtFloors(lottery.Outcome.Allocation);
        }

        return treatments;
    }
}
