using System.Runtime.InteropServices;
using Mapr.Core.Analysis;
using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Launches;
using Mapr.Core.Markets;
using Mapr.Core.Measures;
using Mapr.Core.Mechanisms;
using Mapr.Core.Strategies;
using Mapr.Experiments.Auctions;
using Mapr.Experiments.Scenarios;
using Mapr.Experiments.Strategies;

namespace Mapr.Experiments.Runs;

/// <summary>One run of a scenario with `launches`: a series under each treatment, all with the same arrivals.</summary>
/// <param name="order">Its rules and strategies.</param>
/// <param name="context">The first launch's market and settings.</param>
/// <param name="memory">Shared with the runs beside it.</param>
internal sealed class SeriesRun(RunOrder order, StrategyContext context, RunMemory memory)
{
    private readonly Scenario scenario = order.Scenario;
    private readonly LaunchRules rules = order.Scenario.Launches!;

    // The queue differs between launches and policies, so weights are scaled by the buyers of the first launch.
    private readonly double meanWeight = order.Scenario.Breakdown.MeanWeightIn(context.Market);

    private Dictionary<string, double>? probed;

    private ulong Seed => context.Settings.Seed;

    // A probe takes as long as thousands of launches, so each run probes only one.
    private long ProbedLaunch => 1 + new SeededRandom(Draws.Derive(Seed, $"probed-launch")).Below(rules.Count);

    private int SeriesPerRun => (scenario.Strategies.Rules is [] ? 1 : 2) + (scenario.HasBaselines ? 2 : 0);

    /// <param name="auction">Runs and checks one auction, on the scenario's engine.</param>
    public RunResult ToResult(Func<StrategyProfile, AuctionSettings, Outcome> auction)
    {
        var (market, settings, _, _) = context;
        var played = Play(market, settings, auction, isSincere: false);
        var twin = scenario.Strategies.Rules is [] ? played : Play(market, settings, auction, isSincere: true);
        var result = new RunResult(order.Index, Seed, [])
        {
            WithoutChance = [],
            Launches = played.ByLaunch(),
            Waits = played.Waits,
            Headcounts = played.Headcounts,
        };
        result.Measures[Treatment.Auction] = played.Overall().Concat(probed ?? []).ToDictionary();
        result.Measures[Treatment.Sincere] = twin.Overall();
        if (scenario.HasBaselines)
        {
            var free = market.WithItems(item => item with { Cap = null });
            var lottery = new AuctionSettings { Mechanism = Mechanism.Lottery };
            result.Measures[Treatment.FreeMarket] = Play(free, new(), Directly, isSincere: true).Overall();
            result.Measures[Treatment.Lottery] = Play(market, lottery, Directly, isSincere: true).Overall();
        }

        return result;
    }

    private static Dictionary<string, (int Buyers, double Profit)> SurveyOf(StrategyProfile named, Outcome outcome)
    {
        Dictionary<string, (int Buyers, double Profit)> survey = [];
        for (int buyer = 0; buyer < outcome.Allocation.Count; buyer++)
        {
            ref var play = ref CollectionsMarshal.GetValueRefOrAddDefault(survey, named.NameOf(buyer), out _);
            play = (play.Buyers + 1, play.Profit + outcome.ProfitOf(buyer));
        }

        return survey;
    }

    private Outcome Directly(StrategyProfile profile, AuctionSettings settings) =>
        new CheckedOutcome(DirectEngine.Run(profile, settings, context.Cancellation), scenario).Outcome;

    private SeriesTally Play(
        Market offer, AuctionSettings settings, Func<StrategyProfile, AuctionSettings, Outcome> auction, bool isSincere)
    {
        using var list = new WaitingList(offer, rules);
        var arrivals = new Arrivals(offer, scenario.Recipe, scenario.MarketSeed ?? Seed, Seed);
        var strategies = new SeriesStrategies(scenario.Strategies.Rules, context, isSincere);
        var tally = new SeriesTally(offer, rules, scenario.Breakdown);
        for (int launch = 1, arrived = offer.Buyers.Count, came = 0; launch <= rules.Count; launch++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            memory.VetQueue(list, scenario, offer, (long)list.Waiting.Count + arrived, launch);
            for (int last = checked(came + arrived); came < last; came++)
            {
                var newcomer = arrivals[came];
                strategies.AssignStrategy(newcomer, came);
                list.Admit(newcomer);
            }

            var market = list.NextMarket();
            var now = settings with { Seed = launch == 1 ? Seed : Draws.Derive(Seed, $"launch/{launch}") };
            strategies.Respond(list, context with { Market = market, Settings = now });
            var named = list.ProfileIn(market);
            var outcome = auction((isSincere ? new StrategyProfile(market) : named).Seated(list.NextSeating()), now);

            if (launch == ProbedLaunch && !isSincere)
            {
                probed = scenario.Probe?.Run(named, now, onProgress: null, context.Cancellation).Figures;
            }

            var published = Publications.Of(outcome).With(SurveyOf(named, outcome));
            var (served, gaveUp) = list.Close(outcome, published);
            strategies.Close(published, served.Select(winner => winner.Applicant).Concat(gaveUp));
            tally.Add(MeasuresOf(named, outcome), outcome.Prices, published.Survey, arrived, served, gaveUp);
            order.OnProgress?.Invoke(1.0 / rules.Count / SeriesPerRun);
            arrived = rules.Arrivals ?? (served.Count + gaveUp.Count);
        }

        tally.AddStillWaiting(list.Waiting);
        return tally;
    }

    private Dictionary<string, double> MeasuresOf(StrategyProfile named, Outcome outcome)
    {
        var measures = new OutcomeMeasures(named, scenario.Breakdown, meanWeight) { Custom = order.CustomMeasures }
            .Of(outcome);
        var incentive = new Incentive(outcome, pairing: null, switched => Directly(switched, outcome.Settings));
        foreach (var (measure, gain, _) in incentive.OfEachStrategy())
        {
            measures[measure] = gain;
        }

        return measures;
    }
}
