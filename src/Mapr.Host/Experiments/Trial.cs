using Mapr.Core;
using Mapr.Core.Markets;
using Mapr.Core.Measures;
using Mapr.Core.Strategies;
using Mapr.Host.Results;
using Mapr.Host.Running;
using Mapr.Host.Scenarios;

namespace Mapr.Host.Experiments;

/// <summary>Carries out one run: the auction, its all-sincere twin and the baselines, on one market.</summary>
internal static class Trial
{
    /// <summary>The result depends on the order and the market alone. Several threads may call this at once.</summary>
    /// <param name="order">The run.</param>
    /// <param name="readFiles">Gives what <see cref="Scenario.ReadFiles"/> would; unused for generated markets.</param>
    /// <param name="auctioneer">Runs the auctions.</param>
    /// <param name="job">Stops them.</param>
    public static RunResult Run(RunOrder order, Func<Scenario, Market> readFiles, Auctioneer auctioneer, Job job)
    {
        var scenario = order.ReadScenario();
        try
        {
            var market = scenario.LoadMarket(order.Seed, readFiles);
            var settings = scenario.SettingsFor(order.Seed);
            var profile = scenario.Strategies.ProfileFor(market, settings, job);
            var measuring = new OutcomeMeasures(profile);
            Dictionary<string, double> Auction(StrategyProfile buyers) =>
                measuring.Of(new CheckedOutcome(auctioneer.Run(scenario.Engine, buyers, settings), scenario).Outcome);

            var auction = Auction(profile);
            Dictionary<Treatment, Dictionary<string, double>> measures = new()
            {
                [Treatment.Auction] = auction,
                [Treatment.Sincere] = profile.AllSincere ? auction : Auction(new StrategyProfile(market)),
            };
            if (scenario.Root["baselines"].Flag ?? true)
            {
                var free = new CheckedOutcome(Baselines.FreeMarket(market, job.Cancellation), scenario);
                measures[Treatment.FreeMarket] = measuring.Of(free.Outcome);
                measures[Treatment.Lottery] = measuring.AtFloors(Baselines.SerialDictatorship(market, order.Seed));
            }

            return new RunResult(order.Index, order.Seed, measures);
        }
        catch (AuctionFailedException failure)
        {
            throw new AuctionFailedException($"{scenario.Root.Source}: {failure.Message}", failure);
        }
    }
}
