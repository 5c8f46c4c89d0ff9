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
/// <param name="scenario">Its rules and strategies.</param>
/// <param name="context">The first launch's market and settings.</param>
/// <param name="memory">Shared with the runs beside it.</param>
/// <param name="auction">Runs and checks one auction, on the scenario's engine.</param>
internal sealed class SeriesRun(
    Scenario scenario, StrategyContext context, RunMemory memory, Func<StrategyProfile, AuctionSettings,
        Outcome> auction)
{
    private readonly LaunchRules rules = scenario.Launches!;
    private readonly IReadOnlyList<StrategyRule> entries = scenario.Strategies.Rules;
    private readonly Assignment assignment = new(scenario.Strategies.Rules, context);

    private ulong Seed => context.Settings.Seed;

    public RunResult ToResult(int index)
    {
        var (market, settings, _, _) = context;
        var (tally, measures) = Play(market, settings, auction, isSincere: false);
        var result = new RunResult(index, Seed, [])
        {
            WithoutChance = [],
            Launches = tally.Launches.SelectMany(launch => launch.Keys).Distinct().ToDictionary(
                name => name, name => tally.Launches.Select(launch => FigureOf(launch, name)).ToArray()),
        };
        result.Measures[Treatment.Auction] = measures;
        result.Measures[Treatment.Sincere] = entries is [] ? measures
            : Play(market, settings, auction, isSincere: true).Measures;
        if (scenario.HasBaselines)
        {
            result.Measures[Treatment.FreeMarket] =
                Play(market.WithItems(item => item with { Cap = null }), new(), Directly, isSincere: true).Measures;
            result.Measures[Treatment.Lottery] =
                Play(market, new() { Mechanism = Mechanism.Lottery }, Directly, isSincere: true).Measures;
        }

        return result;
    }

    // A strategy that nobody played has a share of 0, but no mean profit.
    private static double? FigureOf(Dictionary<string, double> launch, string name) =>
        launch.TryGetValue(name, out double figure) ? figure
        : Measure.IsAbout(name, Measure.ShareOfStrategy) ? 0
        : null;

    private static Dictionary<string, (int Buyers, double Profit)> SurveyOf(
        StrategyProfile labelled, Outcome outcome) =>
        Enumerable.Range(0, labelled.Market.Buyers.Count).AggregateBy(
            labelled.NameOf,
            (Buyers: 0, Profit: 0.0),
            (sum, buyer) => (sum.Buyers + 1, sum.Profit + outcome.ProfitOf(buyer))).ToDictionary();

    private Outcome Directly(StrategyProfile profile, AuctionSettings settings) =>
        new CheckedOutcome(DirectEngine.Run(profile, settings, context.Cancellation), scenario).Outcome;

    /// <summary>
    /// Where all are sincere, they still go by their strategies' names, so that the same people are compared.
    /// </summary>
    private (SeriesTally Tally, Dictionary<string, double> Measures) Play(
        Market offer, AuctionSettings settings, Func<StrategyProfile, AuctionSettings, Outcome> run, bool isSincere)
    {
        using var list = new WaitingList(offer, rules);
        var arrivals = new Arrivals(offer, scenario.Recipe, scenario.MarketSeed ?? Seed, Seed);
        var tally = new SeriesTally(offer.Tick);
        var fresh = entries.ToDictionary(entry => entry, entry => entry.Plan.Create(context with { IsSeries = true }));
        Dictionary<Applicant, StrategyRule> responders = [];
        for (int launch = 1, arrived = offer.Buyers.Count, came = 0; launch <= rules.Count; launch++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            memory.VetQueue(list, scenario, offer, (long)list.Waiting.Count + arrived, launch);
            for (int last = checked(came + arrived); came < last; came++)
            {
                var newcomer = arrivals[came];
                if (EntryOf(came, newcomer.Group) is { } entry)
                {
                    newcomer.Strategy = isSincere && fresh[entry] is not ShillStrategy ? Strategy.Sincere
                        : fresh[entry];
                    newcomer.StrategyName = entry.Name
                        ?? (entry.Plan.Respond is null ? fresh[entry].Name : entry.Label);
                    if (entry.Plan.Respond is not null && !isSincere)
                    {
                        responders[newcomer] = entry;
                    }
                }

                list.Admit(newcomer);
            }

            var market = list.NextMarket();
            var now = settings with { Seed = launch == 1 ? Seed : Draws.Derive(Seed, $"launch/{launch}") };
            Respond(list, responders, context with { Market = market, Settings = now });
            var labelled = list.ProfileIn(market);
            var outcome = run((isSincere ? new StrategyProfile(market) : labelled).Seated(list.NextSeating()), now);
            var measures = new OutcomeMeasures(labelled).Of(outcome);
            foreach (var incentive in new Incentive(outcome, null, switched => Directly(switched, now))
                .OfEachStrategy())
            {
                measures[incentive.Measure] = incentive.Gain;
            }

            var published = Publications.Of(outcome).With(SurveyOf(labelled, outcome));
            var (served, gaveUp) = list.Close(outcome, published);
            var profits = Enumerable.Range(0, market.Buyers.Count)
                .Where(buyer => outcome.Allocation[buyer] != Item.Nothing).Select(outcome.ProfitOf);
            tally.Add(measures, published.Survey, arrived, [.. served.Zip(profits)], gaveUp);
            served.Concat(gaveUp).ToList().ForEach(leaver => responders.Remove(leaver));
            fresh = fresh.ToDictionary(entry => entry.Key, entry => entry.Value.Reading(published));
            arrived = rules.Arrivals ?? (served.Count + gaveUp.Count);
        }

        return (tally, tally.Close(list.Waiting));
    }

    /// <summary>
    /// The market's buyers follow what they would in one auction. A newcomer takes each share as her chance.
    /// </summary>
    private StrategyRule? EntryOf(int number, string? group)
    {
        if (number < context.Market.Buyers.Count || entries is [])
        {
            return entries is [] ? null : assignment[number];
        }

        double[] chances = [.. entries.Select(
            entry => entry.Group is null || entry.Group == group ? (double)(entry.Share ?? 0) : 0), 1];
        return entries.ElementAtOrDefault(new SeededRandom(Draws.Derive(Seed, $"shares/newcomer/{number}"))
            .Pick(chances));
    }

    /// <summary>Those who respond to the others do so afresh in each launch.</summary>
    private static void Respond(WaitingList list, Dictionary<Applicant, StrategyRule> responders,
        StrategyContext launch)
    {
        if (responders.Count == 0)
        {
            return;
        }

        var followers = list.Waiting.Index().Where(buyer => responders.ContainsKey(buyer.Item))
            .ToLookup(buyer => responders[buyer.Item], buyer => buyer.Index);
        var others = list.ProfileIn(launch.Market)
            .With(followers.SelectMany(entry => entry).Select(buyer => (buyer, Strategy.Sincere)));
        foreach (var (buyer, response) in followers.SelectMany(
            entry => entry.Key.Plan.Respond!([.. entry], others, launch)))
        {
            (list.Waiting[buyer].Strategy, list.Waiting[buyer].LastResult) = (response, null);
        }
    }
}
