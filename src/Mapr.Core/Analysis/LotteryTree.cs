using Fractions;
using Mapr.Core.Auction;
using Mapr.Core.Chance;
using Mapr.Core.Markets;
using Mapr.Core.Matching;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// The search tree of the paper's section 6: every way the lotteries can fall. A state is the auction just after a
/// draw. Histories that reach the same state are merged, so the order in which the same buyers won costs nothing.
/// Where a queue or a shuffle of the items is drawn first, each of them is the root of a tree of its own. So is each
/// way that the draws of a sealed-bid mechanism can fall.
/// </summary>
internal sealed class LotteryTree(StrategyProfile profile, AuctionSettings settings, CancellationToken cancellation)
{
    /// <summary>Told of each sale with the chance of the histories that make it: buyer, item and price.</summary>
    public Action<Fraction, int, int, long>? OnSale { get; init; }

    /// <summary>Told of each final price vector with the chance of the histories that end in it.</summary>
    public Action<Fraction, long[]>? OnEnd { get; init; }

    /// <summary>How many trees there are: 1 if nothing is drawn first, and any larger number past the limit.</summary>
    public double CountRoots(int limit) => Roots(limit).Count;

    /// <summary>Visits every state. Returns their number, or null if it would pass the limit.</summary>
    public int? Walk(int mostStates)
    {
        var (count, roots) = Roots(mostStates);
        if (count > Math.Max(1, mostStates))
        {
            return null;
        }

        int? states = (int)count;
        foreach (var root in roots.TakeWhile(_ => states is not null))
        {
            states += WalkBelow(root, mostStates - states!.Value);
        }

        return states;
    }

    /// <summary>
    /// The tree without merging, depth first: each history so far, its chance, and the lottery it leads to. A history
    /// without lotteries starts each <see cref="Ledger.InitialPermutation"/>.
    /// </summary>
    public IEnumerable<(Ledger Ledger, Fraction Chance, Entrants? Next)> Unfold()
    {
        // Children are made one at a time: a crowd's ledgers all at once would take the square of its size.
        Stack<IEnumerator<State>> path = new([Roots(int.MaxValue).States.GetEnumerator()]);
        while (path.TryPeek(out var siblings))
        {
            if (!siblings.MoveNext())
            {
                path.Pop().Dispose();
                continue;
            }

            var state = siblings.Current;
            var entrants = Advance(state.Ledger);
            yield return (state.Ledger, state.Chance, entrants);
            path.Push(Enumerable.Range(0, entrants?.Count ?? 0).Select(index => After(state, entrants!, index))
                .GetEnumerator());
        }
    }

    private static State After(State state, Entrants entrants, int winner)
    {
        var after = new Ledger(state.Ledger);
        after.Record(new Lottery(entrants.Item, entrants.Count, entrants.BuyerAt(winner)));
        return new State(after, state.Chance * new Fraction(entrants.ChancesAt(winner), entrants.Places));
    }

    /// <summary>One state for each queue or shuffle, or only one if a trial shows that it decides nothing.</summary>
    private (double Count, IEnumerable<State> States) Roots(int limit)
    {
        var catalogue = Catalogue.Of(profile.Market);
        if (settings.Mechanism.DrawsAsItDecides)
        {
            return RootsOfOwnDraws(catalogue, Math.Max(1, limit));
        }

        int[] chances = settings.Mechanism.PermutationChances(catalogue, settings);
        if (chances.Length < 2)
        {
            return (1, [new State(new Ledger(catalogue), Fraction.One)]);
        }

        var trial = new Ledger(catalogue) { InitialPermutation = [.. Enumerable.Range(0, chances.Length)] };
        return Advance(trial) is null && !trial.InvolvedChance
            ? (1, [Root(trial.InitialPermutation, Fraction.One)])
            : (Orderings.Count(chances.Length), Orderings.All(chances).Select(each => Root(each.Order, each.Chance)));

        State Root(int[] order, Fraction chance) => new(new Ledger(catalogue) { InitialPermutation = order }, chance);
    }

    /// <summary>
    /// Only running the mechanism shows which draws it makes, so each path is run once to find the next.
    /// </summary>
    private (double Count, IEnumerable<State> States) RootsOfOwnDraws(Catalogue catalogue, int limit)
    {
        // Paths differ in length, so one of them only hints at the size of the tree.
        const int Leeway = 16;
        List<(long[] Places, Fraction Chance)> paths = [];
        for (DrawPath? path = new([]); path is not null; path = path.Next())
        {
            Advance(new Ledger(catalogue) { Draws = path });
            if (paths.Count == limit || path.LikelyPaths > (double)Leeway * limit)
            {
                return (double.PositiveInfinity, []);
            }

            paths.Add((path.Places, path.Chance));
        }

        return (paths.Count, paths.Select(path => new State(new(catalogue) { Draws = new(path.Places) }, path.Chance)));
    }

    /// <summary>Goes one draw deeper at a time. Returns the states below the root, or null if too many.</summary>
    private int? WalkBelow(State root, int mostStates)
    {
        int states = 0;
        for (ICollection<State> level = [root]; level.Count > 0; states += level.Count)
        {
            Dictionary<long[], State> next = new(new SequenceComparer<long>());
            foreach (var state in level)
            {
                if (Advance(state.Ledger) is not { } entrants)
                {
                    Close(state.Ledger, state.Chance);
                    continue;
                }

                for (int index = 0; index < entrants.Count; index++)
                {
                    var after = After(state, entrants, index);
                    long[] key = KeyOf(after.Ledger);
                    OnSale?.Invoke(
                        after.Chance, entrants.BuyerAt(index), entrants.Item, state.Ledger.Prices[entrants.Item]);
                    next[key] = next.TryGetValue(key, out var same)
                        ? same with { Chance = same.Chance + after.Chance }
                        : after;
                    if (states + next.Count > mostStates)
                    {
                        return null;
                    }
                }
            }

            level = next.Values;
        }

        return states;
    }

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
    /// All that the rest of the auction depends on. Only a reporting strategy sees the round, her rationing and her
    /// history.
    /// </summary>
    private long[] KeyOf(Ledger ledger)
    {
        List<long> key =
        [
            .. ledger.Prices,
            .. ledger.UnitsLeft,
            .. ledger.ReservesLeft,
            .. ledger.Lotteries.Select(lottery => lottery.Winner).Order(),
        ];
        if (!profile.AllFollowValues)
        {
            key.Add(ledger.Round);
            key.AddRange(ledger.Histories?.ToKey(ledger) ?? []);
            foreach (var (buyer, items) in ledger.Rationing!.OrderBy(entry => entry.Key))
            {
                key.AddRange(profile[buyer] is ReportingStrategy && !ledger.HasLeft(buyer) ? [~buyer, .. items] : []);
            }
        }

        return [.. key];
    }

    private readonly record struct State(Ledger Ledger, Fraction Chance);
}
