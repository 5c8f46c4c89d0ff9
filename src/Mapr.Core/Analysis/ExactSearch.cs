using Fractions;
using Mapr.Core.Markets;

namespace Mapr.Core.Analysis;

/// <summary>
/// Searches with exact expectations. It climbs one changed value at a time, so that simple lies are found first, and
/// then tries every strategy if the budget allows.
/// </summary>
/// <param name="trial">Who manipulates, and for what.</param>
/// <param name="budget">About how many states of lottery trees to visit in all.</param>
internal sealed class ExactSearch(LieTrial trial, long budget)
{
    private const int Steps = 40;
    private const int FewestTrees = 50;
    private const int LongestListAdvised = 1_000_000;

    private readonly int largestTree = Expectation.DefaultStates(trial.Sincere, trial.Settings);

    private int MostStates => (int)Math.Clamp(budget / FewestTrees, 1, largestTree);

    /// <summary>Null if the lottery tree is too large.</summary>
    /// <param name="candidates">The plans to start from, unless the list of every strategy makes that needless.</param>
    /// <param name="climbingBudget">The part of the budget that may be spent where no proof is within reach.</param>
    public FoundLie? Run(IEnumerable<Valuation[]> candidates, long climbingBudget)
    {
        var (effort, mechanism) = (trial.Effort, trial.Settings.Mechanism);
        if (trial.Exact(trial.Truth, MostStates) is not { } sincere)
        {
            return null;
        }

        long states = effort.Spent;
        var climb = new HillClimb(trial, plan => trial.Exact(plan, MostStates), sincere);
        var (isProved, ranOut) = (IsUnbeatable(sincere), false);
        if (!isProved)
        {
            bool canList = CanList(states), listProves = canList && mechanism.ListedStrategiesSuffice;
            climb.ConsiderUntil(listProves ? [] : candidates, budget, states);
            long until = canList ? budget : Math.Min(budget, effort.Spent + climbingBudget);
            effort.Plan(until - effort.Spent);
            climb.Climb(Steps, until, states);
            ranOut = effort.Spent >= until;
            if (canList && !IsUnbeatable(climb.Best.Payoff))
            {
                // Lies can grow the tree, so the list may cost more than was foreseen. It is allowed to, up to a point.
                until = effort.Spent + (4 * budget);
                bool triedAll = TryEverything(climb, states, until);
                (isProved, ranOut) = (triedAll && listProves, !triedAll && (ranOut || effort.Spent >= until));
                climb.ConsiderUntil(listProves && !triedAll ? candidates : [], effort.Spent + budget, states);
            }

            isProved |= IsUnbeatable(climb.Best.Payoff);
            climb.RestoreTrueValues();
            ranOut |= !climb.MeasuredAll && MostStates < largestTree;
        }

        return new(climb.Best.Plan, PayoffComparison.Exact(sincere, climb.Best.Payoff), climb.Tried)
        {
            IsExact = true,
            IsProved = isProved && mechanism.PromisesEquilibrium,
            UsefulBudget = isProved ? null
                : CostOfList(states) is var cost && cost > budget ? (long)cost
                : ranOut ? SearchBudget.LargerThan(budget)
                : null,
        };
    }

    private bool IsUnbeatable(Payoff payoff) =>
        trial.Goal.Raise is null && payoff.Profit.Mean.CompareTo(new Fraction(trial.MostProfit)) == 0;

    private bool CanList(long states) => trial.Space.CountUpTo(
        (int)Math.Min(Math.Pow((double)budget / states, 1.0 / trial.Truth.Length), int.MaxValue - 1)) is not null;

    /// <summary>What trying every strategy would take; 0 if that is out of reach.</summary>
    private double CostOfList(long states) =>
        trial.Space.CountUpTo(LongestListAdvised) is { } count
            && Math.Pow(count, trial.Truth.Length) * states is < int.MaxValue and var cost
            ? cost + 1
            : 0;

    /// <summary>True when every strategy has been evaluated.</summary>
    private bool TryEverything(HillClimb climb, long states, long until)
    {
        Valuation[] each = [.. trial.Space.All()];
        var plans = trial.Truth.Aggregate<Valuation, IEnumerable<Valuation[]>>(
            [[]], (partial, _) => partial.SelectMany(plan => each.Select(values => (Valuation[])[.. plan, values])));
        trial.Effort.Plan((long)Math.Pow(each.Length, trial.Truth.Length) * states);
        return plans.Chunk(HillClimb.PlansAtOnce).All(some => climb.Consider(some) && trial.Effort.Spent < until);
    }
}
