using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Launches;

/// <summary>The buyers who are in a series now, in the order they came, and the launch that they make up.</summary>
/// <param name="offer">Gives the items and their reserves.</param>
/// <param name="rules">Who gives up, and who earns chances.</param>
internal sealed class WaitingList(Market offer, LaunchRules rules) : IDisposable
{
    private readonly Seating.SeriesLease lease = new();
    private readonly Stack<int> emptySeats = [];
    private List<Applicant> waiting = [];
    private Publication[] recent = [];
    private int seats;
    private int launches;

    public IReadOnlyList<Applicant> Waiting => waiting;

    public bool IsOver => lease.IsOver;

    public void Admit(Applicant newcomer)
    {
        newcomer.Seat = emptySeats.TryPop(out int seat) ? seat : seats++;
        waiting.Add(newcomer);
    }

    /// <summary>The next launch's market, in which a buyer's index is her place in this list.</summary>
    public Market NextMarket()
    {
        var values = ValueTable.Of(offer.Items.Count, waiting.ConvertAll(applicant => applicant.Values));
        for (int buyer = 0; buyer < waiting.Count; buyer++)
        {
            // So that nobody holds on to an earlier launch's table.
            waiting[buyer].Values = values[buyer];
        }

        string?[]? groups = offer.Groups is null ? null : [.. waiting.Select(applicant => applicant.Group)];
        return new Market(offer.Tick, offer.Items, waiting.ConvertAll(applicant => applicant.Name), values, groups)
        {
            IsFromRankings = offer.IsFromRankings,
            Rules = RulesOfWaiting(offer.Rules),
            Traits = [.. offer.Traits.Select(
                (trait, place) => trait with { Values = waiting.ConvertAll(applicant => applicant.Traits[place]) })],
        };
    }

    public StrategyProfile ProfileIn(Market market)
    {
        var profile = new StrategyProfile(market, recent);
        profile = waiting.TrueForAll(applicant => applicant.Strategy == Strategy.Sincere)
            ? profile
            : profile.With(waiting.Select((applicant, buyer) => (buyer, applicant.Strategy)));
        return waiting.TrueForAll(applicant => applicant.StrategyName is null)
            ? profile
            : profile.Named(
                [.. waiting.Select(applicant => applicant.Strategy is Imitator ? null : applicant.StrategyName)]);
    }

    public Seating NextSeating()
    {
        int[] buyerAt = new int[seats];
        Array.Fill(buyerAt, Seating.Empty);
        for (int buyer = 0; buyer < waiting.Count; buyer++)
        {
            buyerAt[waiting[buyer].Seat] = buyer;
        }

        return new(lease, ++launches, buyerAt, [.. waiting.Select(applicant => applicant.LastResult)]);
    }

    /// <summary>Winners leave. Each loser gives up, or is told how it went and learns from that.</summary>
    public (List<(Applicant Applicant, long Profit)> Served, List<Applicant> GaveUp) Close(
        Outcome outcome, Publication published)
    {
        List<(Applicant, long)> served = [];
        List<Applicant> gaveUp = [], staying = new(waiting.Count);
        foreach (var (buyer, applicant) in waiting.Index())
        {
            if (outcome.Allocation[buyer] != Item.Nothing)
            {
                served.Add((applicant, outcome.ProfitOf(buyer)));
                emptySeats.Push(applicant.Seat);
            }
            else if (++applicant.Failures >= rules.GiveUpAfter)
            {
                gaveUp.Add(applicant);
                emptySeats.Push(applicant.Seat);
            }
            else
            {
                var result = applicant.LastResult = new(published, applicant.Failures, outcome.RationedOf(buyer));
                applicant.Strategy = Bidder.Learn(new(outcome.Market, buyer, recent), applicant.Strategy, result);
                staying.Add(applicant);
            }
        }

        staying.ForEach(applicant => applicant.Strategy.FinishLearning());
        recent = [.. recent.TakeLast(Buyer.LaunchesPublished - 1), published];
        waiting = staying;
        return (served, gaveUp);
    }

    public void Dispose() => lease.Dispose();

    private RationingRules RulesOfWaiting(RationingRules given)
    {
        bool hasChances = given.Chances is not null || rules.ExtraChanceAfter is not null;
        var itemPriorities = waiting.SelectMany(
            (applicant, buyer) => applicant.ItemPriorities.Select(own => ((buyer, own.Item), own.Priority)));
        return given with
        {
            Chances = hasChances ? [.. waiting.Select(rules.ChancesOf)] : null,
            Priorities = given.Priorities is null ? null : [.. waiting.Select(applicant => applicant.Priority)],
            ItemPriorities = given.ItemPriorities is null ? null : itemPriorities.ToDictionary(),
        };
    }
}
