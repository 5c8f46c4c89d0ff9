using System.Collections.Concurrent;
using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Matching;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// Runs the auctions of a search, in which only the manipulators' values change, and knows most without running them.
/// Under `prices-first`, whether prices are the least that clear depends only on the demands at those prices, and so do
/// a lottery's entrants and the final allocation. So from a given state, values that demand at the next
/// <see cref="CachedStage"/> what earlier values did come to the same stop. It may be used from several threads.
/// </summary>
internal sealed class AuctionPathCache(
    Market market, AuctionSettings settings, Goal goal, CancellationToken cancellation)
{
    private const int MostBuyers = 256;
    private const int MostStops = 1 << 18;

    private readonly Catalogue catalogue = Catalogue.Of(market);
    private readonly State start = new();

    // Histories that leave the same prices, units and buyers go on alike.
    private readonly ConcurrentDictionary<long[], State> states = new(new SequenceComparer<long>());
    private readonly ConcurrentDictionary<(ulong Seed, int Draw, long Places), long> picks = [];
    private int stops;

    public static bool CanServe(StrategyProfile profile, AuctionSettings settings) =>
        settings.Mechanism.CallsLotteries && settings.LotteryOrder == LotteryOrder.Listed
        && Seller.TakesLongSteps(settings, profile.AllFollowValues)
        && profile.Market is { Items.Count: <= CachedStage.MostItems, Buyers.Count: <= MostBuyers };

    /// <summary>The members' true profit, and the final price of the item that they would raise, or 0.</summary>
    /// <param name="following">The same as on every other call, but for the members' strategies.</param>
    /// <param name="seed">The seed of the auction.</param>
    public (Int128 Profit, long Price) Run(StrategyProfile following, ulong seed)
    {
        cancellation.ThrowIfCancellationRequested();
        var ledger = new Ledger(catalogue);
        Valuation[] plan = [.. goal.Members.Select(following.ActedValuesOf)];

        // Kept only while one new stop follows another.
        Seller? seller = null;
        for (var state = start; ;)
        {
            if (state.Find(plan) is { } stop)
            {
                seller = null;
                stop.Enter(ledger);
            }
            else
            {
                seller ??= Seller.For(ledger, settings with { Seed = seed }, buyersFollowValues: true);
                stop = Discover(state, seller, following, plan);
            }

            // Prices only rise, so the profit is settled once each member has won or would only take nothing.
            if (stop.IsEnd || (goal.Raise is null && stop.AllAreOut))
            {
                return ResultOf(ledger);
            }

            int entrant = seller is null ? Draw(stop, ledger, seed) : stop.IndexOf(seller.Draw().Winner);
            state = stop.After[entrant]
                ?? (stops < MostStops ? stop.After[entrant] = states.GetOrAdd(KeyOf(ledger), _ => new()) : new());
            if (goal.Raise is null && goal.Members.All(ledger.HasLeft))
            {
                return ResultOf(ledger);
            }
        }
    }

    private static long[] KeyOf(Ledger ledger)
    {
        long[] winners = new long[(ledger.Allocation.Length + 63) / 64];
        ledger.Lotteries.ForEach(lottery => winners[lottery.Winner / 64] |= 1L << lottery.Winner);
        return [.. ledger.Prices, .. ledger.UnitsLeft, .. ledger.ReservesLeft, .. winners];
    }

    private CachedStage Discover(State state, Seller seller, StrategyProfile following, Valuation[] plan)
    {
        Valuation?[] remaining = new Valuation?[plan.Length];
        for (int member = 0; member < plan.Length; member++)
        {
            remaining[member] = seller.Ledger.HasLeft(goal.Members[member]) ? null : plan[member];
        }

        bool isLottery = DirectEngine.RunToLottery(seller, following, cancellation);
        var stop = new CachedStage(seller.Ledger, isLottery ? seller.Entrants : null, goal.Members, remaining);
        if (stops < MostStops)
        {
            Interlocked.Increment(ref stops);
            state.Add(stop);
        }

        return stop;
    }

    private int Draw(CachedStage stop, Ledger ledger, ulong seed) => stop.Award(ledger, picks.GetOrAdd(
        (seed, ledger.Lotteries.Count + 1, stop.Places), static key => Draws.Pick(key.Seed, key.Draw, key.Places)));

    private (Int128 Profit, long Price) ResultOf(Ledger ledger)
    {
        var profit = Int128.Zero;
        foreach (int buyer in goal.Members)
        {
            int item = ledger.Allocation[buyer];
            profit += item == Item.Nothing ? 0 : (market.ValuesOf(buyer)[item] ?? 0) - ledger.Prices[item];
        }

        return (profit, goal.Raise is { } raised ? ledger.Prices[raised] : 0);
    }

    /// <summary>The auction at its start or just after a draw, with the stops that it is known to lead to.</summary>
    internal sealed class State
    {
        private volatile CachedStage[] known = [];

        public CachedStage? Find(Valuation[] plan)
        {
            foreach (var stop in known)
            {
                if (stop.IsReachedBy(plan))
                {
                    return stop;
                }
            }

            return null;
        }

        // Two threads may overwrite each other's stop, which costs only the time to find it again.
        public void Add(CachedStage stop) => known = [.. known, stop];
    }
}
