using Mapr.Core.Markets;

namespace Mapr.Core.Analysis;

/// <summary>Keeps the best of the plans that it is shown, and improves it one changed value at a time.</summary>
/// <param name="trial">Who manipulates, and what they have spent.</param>
/// <param name="measure">A plan's payoff, or null if it cannot be measured.</param>
/// <param name="sincere">The payoff of the truth, where the climb starts.</param>
internal sealed class HillClimb(LieTrial trial, Func<Valuation[], Payoff?> measure, Payoff sincere)
{
    public const int PlansAtOnce = 256;

    public (Valuation[] Plan, Payoff Payoff) Best { get; private set; } = (trial.Truth, sincere);

    /// <summary>The plans evaluated, with the truth.</summary>
    public int Tried { get; private set; } = 1;

    /// <summary>Whether every plan could be measured.</summary>
    public bool MeasuredAll { get; private set; } = true;

    /// <summary>Takes the best change of one value for as long as there is one that helps.</summary>
    /// <param name="steps">How many values to try for each item, beside the boldest.</param>
    /// <param name="until">The effort at which to stop.</param>
    /// <param name="costOfEach">About what measuring one plan spends.</param>
    public void Climb(int steps, long until, long costOfEach)
    {
        for (Payoff? before = null; before != Best.Payoff && trial.Effort.Spent < until;)
        {
            before = Best.Payoff;
            ConsiderUntil(trial.Space.Neighbours(Best.Plan, steps), until, costOfEach);
        }
    }

    /// <summary>Considers the plans in their order, until the effort spent reaches a limit.</summary>
    public void ConsiderUntil(IEnumerable<Valuation[]> plans, long until, long costOfEach)
    {
        int atOnce = (int)Math.Clamp(until / costOfEach / 8, 2, PlansAtOnce);
        foreach (var some in plans.Chunk(atOnce).TakeWhile(_ => trial.Effort.Spent < until))
        {
            Consider(some);
        }
    }

    /// <summary>
    /// Keeps the best plan, and of equals the one nearest the truth. False if some could not be measured.
    /// </summary>
    public bool Consider(Valuation[][] plans)
    {
        var payoffs = new Payoff?[plans.Length];
        ParallelLoop.Run(plans.Length, index => payoffs[index] = measure(plans[index]), trial.Cancellation);
        Tried += plans.Length;
        foreach (var (plan, payoff) in plans.Zip(payoffs))
        {
            if (payoff is not null && !Best.Payoff.Beats(payoff) && (payoff.Beats(Best.Payoff) || IsSimpler(plan)))
            {
                Best = (plan, payoff);
            }
        }

        MeasuredAll &= !payoffs.Contains(null);
        return !payoffs.Contains(null);
    }

    /// <summary>Puts back each true value that costs nothing.</summary>
    public void RestoreTrueValues()
    {
        for (Valuation[]? before = null; before != Best.Plan;)
        {
            before = Best.Plan;
            Consider([.. before.WithOneLieLess(trial.Truth)]);
        }
    }

    private bool IsSimpler(Valuation[] plan) => Best.Plan != trial.Truth
        && plan.DistanceFrom(trial.Truth).CompareTo(Best.Plan.DistanceFrom(trial.Truth)) < 0;
}
