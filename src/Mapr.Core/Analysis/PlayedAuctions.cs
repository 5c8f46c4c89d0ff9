using System.Collections.Concurrent;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Mechanisms;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// Runs the auctions of a search, in which only the manipulators' values change, and knows most without running them.
/// Under `prices-first`, whether prices are the least that clear depends only on the demands at those prices, and so do
/// a lottery's entrants and the final allocation. So values that demand what earlier ones did at each lottery of a
/// seed, and at its end, meet the same auction. It may be used from several threads.
/// </summary>
internal sealed class PlayedAuctions(Market market, AuctionSettings settings, Goal goal, CancellationToken cancellation)
{
    // A demand is a set of bits: one for each item, and the highest for taking nothing.
    private const int MostItems = 63;
    private const ulong Nothing = 1UL << MostItems;
    private const ulong HasLeft = 0;
    private const long MostPricesKept = 1 << 23;

    private readonly Catalogue catalogue = Catalogue.Of(market);
    private readonly ConcurrentDictionary<ulong, Played> latestBySeed = [];
    private long pricesKept;

    public static bool CanServe(StrategyProfile profile, AuctionSettings settings) =>
        settings.Mechanism == Mechanism.Mapr && Seller.TakesLongSteps(settings, profile.AllFollowValues)
        && profile.Market.Items.Count <= MostItems;

    /// <summary>The members' true profit, and the final price of the item that they would raise, or 0.</summary>
    /// <param name="following">The same as on every other call, but for the members' strategies.</param>
    /// <param name="seed">The seed of the auction.</param>
    public (Int128 Profit, long Price) Run(StrategyProfile following, ulong seed)
    {
        cancellation.ThrowIfCancellationRequested();
        var latest = latestBySeed.GetValueOrDefault(seed);
        for (var known = latest; known is not null; known = known.Earlier)
        {
            if (IsRepeatedBy(known, following))
            {
                return known.Result;
            }
        }

        // Two threads may overwrite each other's auction, which costs only the time to run it again.
        var played = Play(following, seed, latest);
        if (Interlocked.Add(ref pricesKept, played.Prices.Length) <= MostPricesKept)
        {
            latestBySeed[seed] = played;
        }

        return played.Result;
    }

    private static ulong DemandAt(ReadOnlySpan<long> prices, Valuation values)
    {
        var (demand, best) = (Nothing, 0L);
        var cells = values.Cells;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            int item = values.ItemAt(cell);
            if (cells[cell] - prices[item] is var surplus && surplus >= best)
            {
                (demand, best) = ((surplus == best ? demand : 0) | (1UL << item), surplus);
            }
        }

        return demand;
    }

    private bool IsRepeatedBy(Played known, StrategyProfile following)
    {
        int items = market.Items.Count, members = goal.Members.Count;
        for (int member = 0; member < members; member++)
        {
            var values = following.ActedValuesOf(goal.Members[member]);
            for (int stop = 0; stop * members < known.Demands.Length; stop++)
            {
                if (known.Demands[(stop * members) + member] is not HasLeft and var demand
                    && demand != DemandAt(known.Prices.AsSpan(stop * items, items), values))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private Played Play(StrategyProfile following, ulong seed, Played? earlier)
    {
        var ledger = new Ledger(catalogue);
        var seller = Seller.For(ledger, settings with { Seed = seed }, buyersFollowValues: true);
        List<long> prices = [];
        List<ulong> demands = [];
        bool[] isOut = new bool[goal.Members.Count];

        // Prices only rise, so the profit is settled once each member has won or would only take nothing.
        while (goal.Raise is not null || isOut.Contains(false))
        {
            bool isLottery = DirectEngine.RunToLottery(seller, following, cancellation);
            long[] onOffer = ledger.PricesOnOffer();
            prices.AddRange(onOffer);
            int winner = isLottery ? seller.Draw().Winner : -1;
            for (int member = 0; member < isOut.Length; member++)
            {
                int buyer = goal.Members[member];
                demands.Add(isOut[member] ? HasLeft : DemandAt(onOffer, following.ActedValuesOf(buyer)));
                isOut[member] |= buyer == winner || demands[^1] == Nothing;
            }

            if (!isLottery)
            {
                break;
            }
        }

        return new Played([.. prices], [.. demands], ResultOf(ledger), earlier);
    }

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

    /// <summary>Each item's price and each member's demand, stop after stop, and what came of them.</summary>
    private sealed record Played(long[] Prices, ulong[] Demands, (Int128 Profit, long Price) Result, Played? Earlier);
}
