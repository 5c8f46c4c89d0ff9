using Fractions;
using Mapr.Core.Auction;
using Mapr.Core.Markets;

namespace Mapr.Core.Analysis;

/// <summary>
/// How a `best-response` buyer chose her values up to release 1.1: a climb from the truth, with no candidates. Results
/// do not store those values, so replaying a result of that time needs this search, and nothing else uses it.
/// </summary>
internal static class FormerSearch
{
    private const int Steps = 4;

    public static Valuation Run(LieTrial trial, long budget)
    {
        if (new ExactSearch(trial, budget).Run(candidates: [], climbingBudget: budget) is { } exact)
        {
            return exact.Plan[0];
        }

        long moves = Math.Max(1, trial.Space.Neighbours(trial.Truth, Steps).Take(1000).Count());
        int runs = (int)Math.Clamp(budget / 3 / moves, 20, 2000), freshRuns = SampledSearch.FreshRunsFor(budget);
        var climb = new HillClimb(trial, plan => MeanOf(plan, "search", runs), MeanOf(trial.Truth, "search", runs));
        climb.Climb(Steps, budget * 2 / 3, runs);
        var (best, truth) = (climb.Best.Plan, trial.Truth);
        return best != truth && MeanOf(best, "fresh", freshRuns).Beats(MeanOf(truth, "fresh", freshRuns))
            ? best[0]
            : truth[0];

        Payoff MeanOf(Valuation[] plan, string sample, int count)
        {
            var (profile, total) = (trial.Following(plan), Fraction.Zero);
            for (int run = 0; run < count; run++)
            {
                var settings = trial.Settings with { Seed = trial.SeedOf(sample, run) };
                total += DirectEngine.Run(profile, settings, trial.Cancellation).ProfitOf(trial.Goal.Members[0]);
            }

            trial.Effort.Spend(count);
            return Payoff.Of(total / count, Fraction.Zero);
        }
    }
}
