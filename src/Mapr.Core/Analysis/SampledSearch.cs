using Mapr.Core.Markets;

namespace Mapr.Core.Analysis;

/// <summary>
/// Searches where the lottery tree is too large. It races the candidates, and then the winner against its neighbours.
/// The last winner is valued on fresh seeds, so its gain is an unbiased estimate, and a lower bound on the best lie's.
/// </summary>
/// <param name="trial">Who manipulates, and for what.</param>
/// <param name="budget">About how many auctions to run: two thirds in races, and a third on fresh seeds.</param>
internal sealed class SampledSearch(LieTrial trial, long budget)
{
    private const int Steps = 4;
    private const int MostClimbs = 4;
    private const int FewestFreshRuns = 20;
    private const int MostFreshRuns = 20_000;

    /// <summary>The pairs of auctions on which a winner is valued.</summary>
    public static int FreshRunsFor(long budget) => (int)Math.Clamp(budget / 6, FewestFreshRuns, MostFreshRuns);

    public FoundLie Run(IEnumerable<Valuation[]> candidates)
    {
        var (effort, truth, race) = (trial.Effort, trial.Truth, new Race(trial));
        effort.Plan(budget);
        long endOfRaces = effort.Spent + (budget * 2 / 3);
        long Left() => endOfRaces - effort.Spent;

        var best = race.Run(truth, candidates, Left() / 2);
        Valuation[]? before = null;
        for (int climb = 0; climb < MostClimbs && best != before && Left() > 0; climb++)
        {
            before = best;
            var neighbours = best.WithOneLieLess(truth).Concat(trial.Space.Neighbours(best, Steps));
            best = race.Run(best, neighbours.OtherThan(best, truth), Left() * 2 / 3);
        }

        best = race.Simplify(best, Math.Min(Left(), budget / 20));
        var payoffs = best == truth ? null : trial.CompareOnFreshSeeds(best, FreshRunsFor(budget));
        return new(best, payoffs, race.Tried + 1) { UsefulBudget = SearchBudget.LargerThan(budget) };
    }
}
