using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Fractions;
using Mapr.Core.Auction;
using Mapr.Core.Markets;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>
/// The paper's manipulation problem: find the value functions that serve a goal best, while the other buyers keep
/// their strategies. It is the one search behind `manipulate`, `probe` and `best-response`. It is exact where the
/// lottery tree is small, and samples elsewhere.
/// </summary>
internal sealed class ManipulationSearch(
    StrategyProfile profile, AuctionSettings settings, SearchBudget budget, CancellationToken cancellation)
{
    // An exact search among sincere buyers reads no seed, so the runs of an experiment on one market can share it.
    private static readonly ConditionalWeakTable<Market, ConcurrentDictionary<Key, FoundLie>> KnownExactly = [];

    private readonly StrategyProfile others = profile.WithValuesWorkedOut();
    private readonly LieCandidates candidates = new(profile.Market, settings, cancellation);

    // Manipulators who are sincere in the profile all start from its tree, so it needs to be found too large only once.
    private bool treeIsTooLarge;

    /// <summary>The winner of the search for one buyer's profit.</summary>
    public FoundLie Find(int buyer)
    {
        var known = others.AllSincere ? KnownExactly.GetOrCreateValue(others.Market) : [];
        var key = new Key(buyer, settings with { Seed = 0 }, budget);
        var found = known.GetValueOrDefault(key)
            ?? Find(new LieTrial(others, settings, new Goal([buyer]), new Effort(), cancellation));
        return found.IsExact ? known[key] = found : found;
    }

    /// <summary>The result for any goal, to report. A sampled lie is given only if it clearly gains.</summary>
    public Manipulation Run(Goal goal, Effort? effort = null)
    {
        var trial = new LieTrial(others, settings, goal, effort ?? new(), cancellation);
        var found = Find(trial);
        int? runs = found.IsExact ? null : SampledSearch.FreshRunsFor(budget.Auctions);
        var (plan, (sincere, best, gain)) =
            (found.Plan, found.Payoffs ?? trial.CompareOnFreshSeeds(trial.Truth, runs!.Value));
        if ((goal.Raise is null ? gain.Profit : gain.Price).Interval is ( <= 0, var high))
        {
            // A lie that changed nothing in the sample may still win a prize that the sample never showed.
            double range = goal.Raise is { } item ? trial.Space.WidthOf(item) : (double)trial.MostProfit;
            int runsOfEach = (int)Math.Clamp(budget.Auctions / 6 / found.Tried, 1, int.MaxValue);
            double unseen = default(Moments).ToEstimate(runsOfEach, 0, range).Interval!.Value.High;
            Estimate none = new(Fraction.Zero, (0, 0)), open = new(Fraction.Zero, (0, Math.Max(unseen, high)));
            (plan, best, gain) = (trial.Truth, sincere, goal.Raise is null ? new(open, none) : new(none, open));
        }

        return new Manipulation(goal, plan, sincere, best, gain, found.Tried)
        {
            ProvedOptimal = found.IsProved,
            Runs = runs,
            UsefulBudget = found.UsefulBudget,
        };
    }

    private FoundLie Find(LieTrial trial)
    {
        var goal = trial.Goal;
        if (goal.Raise is null && trial.MostProfit == 0 && settings.Mechanism.PromisesEquilibrium)
        {
            // Nothing is worth more than its floor to them, and the truth never brings a loss.
            var nothing = Payoff.Of(Fraction.Zero, Fraction.Zero);
            return new(trial.Truth, PayoffComparison.Exact(nothing, nothing), 1) { IsExact = true, IsProved = true };
        }

        bool sharesTree = goal.Members.All(buyer => others[buyer] == Strategy.Sincere);
        if (!(sharesTree && treeIsTooLarge))
        {
            trial.Effort.Plan(budget.States);
            if (new ExactSearch(trial, budget.States).Run(candidates.For(goal, everyItem: true), budget.Auctions)
                is { } exact)
            {
                return exact;
            }

            treeIsTooLarge |= sharesTree;
        }

        return new SampledSearch(trial, budget.Auctions).Run(candidates.For(goal));
    }

    private sealed record Key(int Buyer, AuctionSettings Settings, SearchBudget Budget);
}
