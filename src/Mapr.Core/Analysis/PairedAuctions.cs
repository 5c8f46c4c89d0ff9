using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// Compares a lie with the truth in two auctions that share a seed, so that most of the luck cancels. Every sampled
/// gain in Mapr is measured here.
/// </summary>
/// <remarks>
/// A shared seed is enough where one queue is drawn first. It is not where lotteries are called one after another,
/// because one more entrant changes that draw's winner and everything after it. Three things remove most of that noise,
/// and none changes any expectation:
/// <list type="number">
/// <item>Lotteries are decided by <see cref="TicketDraws"/>, so both auctions have nearly the same winners.</item>
/// <item>In a lottery, a manipulator is credited with her chance times the prize, whoever wins.</item>
/// <item>A lone manipulator always loses the draw, and her later profit is weighted by the chance of that.</item>
/// </list>
/// </remarks>
internal sealed class PairedAuctions(Market market, AuctionSettings settings, CancellationToken cancellation)
{
    private const int Nobody = -1;

    private readonly Catalogue catalogue = Catalogue.Of(market);

    /// <summary>What some buyers gain in all, in ticks, between two finished auctions of one seed.</summary>
    public static double GainOf(IEnumerable<int> buyers, Outcome lying, Outcome before) =>
        buyers.Sum(buyer => (double)(lying.ProfitOf(buyer) - before.ProfitOf(buyer)));

    /// <summary>An unbiased estimate from one seed, in ticks, of what some buyers gain in all by lying.</summary>
    public double GainOf(int[] buyers, StrategyProfile lying, StrategyProfile before, ulong seed)
    {
        var goal = new Goal(buyers);
        return Run(lying, goal, seed).Profit - Run(before, goal, seed).Profit;
    }

    /// <summary>One side of a pair: an unbiased estimate of what the goal's members expect.</summary>
    public SampledPayoff Run(StrategyProfile profile, Goal goal, ulong seed)
    {
        if (settings.Mechanism.CallsLotteries)
        {
            return RunWithTickets(profile, goal, seed);
        }

        var outcome = DirectEngine.Run(profile, settings with { Seed = seed }, cancellation);
        return new(
            goal.Members.Sum(buyer => (double)outcome.ProfitOf(buyer)),
            goal.Raise is { } item ? outcome.Prices[item] : 0);
    }

    /// <summary>Prices only rise, so a buyer who wants nothing that is left at these prices gets nothing.</summary>
    private static bool IsPricedOut(Valuation values, Ledger ledger) =>
        !values.Entries.Any(entry => ledger.UnitsLeft[entry.Item] > 0 && entry.Value >= ledger.Prices[entry.Item]);

    private SampledPayoff RunWithTickets(StrategyProfile profile, Goal goal, ulong seed)
    {
        var ledger = new Ledger(catalogue);
        var seller = Seller.For(ledger, settings with { Seed = seed }, profile.AllFollowValues);
        int lone = goal is { Members: [var only], Raise: null } ? only : Nobody;
        var members = goal.Members.ToHashSet();
        var draws = new TicketDraws(ledger, seed, loser: lone);
        List<int> entered = [];
        (double profit, double stillIn) = (0, 1);
        while (DirectEngine.RunToLottery(seller, profile, cancellation))
        {
            var (entrants, item) = (seller.Entrants, seller.Entrants.Item);
            if (draws.DealFor(entrants))
            {
                entered.Clear();
                entered.AddRange(members.Where(entrants.StartedWith));
            }

            foreach (int buyer in entered)
            {
                double chance = (double)catalogue.Rules.ChancesOf(buyer) / entrants.Places;
                profit += stillIn * chance * SurplusOf(buyer, item, ledger);
                stillIn *= buyer == lone ? 1 - chance : 1;
            }

            if (draws.TakeWinningPlace() is not { } place)
            {
                return new(profit, 0);
            }

            if (seller.Award(place).Winner is var winner && members.Remove(winner))
            {
                entered.Remove(winner);
            }

            if (lone != Nobody && ledger.UnitsLeft[item] == 0 && profile[lone] is ValueStrategy
                && IsPricedOut(profile.ActedValuesOf(lone), ledger))
            {
                return new(profit, 0);
            }
        }

        profit += stillIn * members.Sum(buyer => SurplusOf(buyer, ledger.Allocation[buyer], ledger));
        return new(profit, goal.Raise is { } raised ? ledger.Prices[raised] : 0);
    }

    private double SurplusOf(int buyer, int item, Ledger ledger) =>
        item == Item.Nothing ? 0 : (market.ValuesOf(buyer)[item] ?? 0) - ledger.Prices[item];
}
