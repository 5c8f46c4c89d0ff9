using Fractions;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Matching;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// The search tree of the paper's section 6: every way the lotteries can fall. A state is the auction just after a
/// draw. Histories that reach the same state are merged, so the order in which the same buyers won costs nothing.
/// </summary>
internal sealed class LotteryTree(StrategyProfile profile, AuctionSettings settings, CancellationToken cancellation)
{
    /// <summary>Told of each sale with the chance of the histories that make it: buyer, item and price.</summary>
    public Action<Fraction, int, int, long>? OnSale { get; init; }

    /// <summary>Told of each final price vector with the chance of the histories that end in it.</summary>
    public Action<Fraction, long[]>? OnEnd { get; init; }

    /// <summary>
    /// Visits every state, one draw deeper at a time. Returns their number, or null if it would pass the limit.
    /// </summary>
    public int? Walk(int mostStates)
    {
        int states = 1;
        Dictionary<long[], State> level = new() { [[]] = new State(Root(), Fraction.One) };
        while (level.Count > 0)
        {
            Dictionary<long[], State> next = new(new SequenceComparer<long>());
            foreach (var (ledger, chance) in level.Values)
            {
                if (Advance(ledger) is not { } entrants)
                {
                    Close(ledger, chance);
                    continue;
                }

                var share = chance / entrants.Count;
                for (int index = 0; index < entrants.Count; index++)
                {
                    var after = After(ledger, entrants, index);
                    long[] key = KeyOf(after);
                    OnSale?.Invoke(share, entrants.BuyerAt(index), entrants.Item, ledger.Prices[entrants.Item]);
                    next[key] = next.TryGetValue(key, out var same)
                        ? same with
                        {
                            Chance = same.Chance + share,
                        }
                        : new(after, share);
                    if (states + next.Count > mostStates)
                    {
                        return null;
                    }
                }
            }

            states += next.Count;
            level = next;
        }

        return states;
    }

    /// <summary>
    /// The tree without merging, depth first: each history so far, its chance, and the lottery it leads to.
    /// </summary>
    public IEnumerable<(Ledger Ledger, Fraction Chance, Entrants? Next)> Unfold()
    {
        Stack<State> waiting = new([new State(Root(), Fraction.One)]);
        while (waiting.TryPop(out var state))
        {
            var entrants = Advance(state.Ledger);
            yield return (state.Ledger, state.Chance, entrants);
            for (int index = (entrants?.Count ?? 0) - 1; index >= 0; index--)
            {
                waiting.Push(new State(After(state.Ledger, entrants!, index), state.Chance / entrants!.Count));
            }
        }
    }

    private static Ledger After(Ledger ledger, Entrants entrants, int winner)
    {
        var after = new Ledger(ledger);
        after.Record(new Lottery(entrants.Item, entrants.Count, entrants.BuyerAt(winner)));
        return after;
    }

    private Ledger Root() => new(Catalogue.Of(profile.Market));

    private Entrants? Advance(Ledger ledger)
    {
        var seller = Seller.For(ledger, settings, profile.AllFollowValues);
        return DirectEngine.RunToLottery(seller, profile, cancellation) ? seller.Entrants : null;
    }

    private void Close(Ledger ledger, Fraction chance)
    {
        // Lottery winners were counted at their draws. The ones here are those of just one of the merged histories.
        ledger.Lotteries.ForEach(lottery => ledger.Allocation[lottery.Winner] = Item.Nothing);
        for (int buyer = 0; buyer < ledger.Allocation.Length; buyer++)
        {
            if (ledger.Allocation[buyer] is not Item.Nothing and int item)
            {
                OnSale?.Invoke(chance, buyer, item, ledger.Prices[item]);
            }
        }

        OnEnd?.Invoke(chance, ledger.Prices);
    }

    /// <summary>
    /// All that the rest of the auction depends on. Only a reporting strategy sees the round and her rationing.
    /// </summary>
    private long[] KeyOf(Ledger ledger)
    {
        List<long> key =
        [
            .. ledger.Prices,
            .. ledger.UnitsLeft,
            .. ledger.Lotteries.Select(lottery => lottery.Winner).Order(),
        ];
        if (!profile.AllFollowValues)
        {
            key.Add(ledger.Round);
            foreach (var (buyer, items) in ledger.Rationing!.OrderBy(entry => entry.Key))
            {
                key.AddRange(profile[buyer] is ReportingStrategy && !ledger.HasLeft(buyer) ? [~buyer, .. items] : []);
            }
        }

        return [.. key];
    }

    private readonly record struct State(Ledger Ledger, Fraction Chance);
}
