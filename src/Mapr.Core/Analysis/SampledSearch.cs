using Mapr.Core.Markets;

namespace Mapr.Core.Analysis;

/// <summary>
/// Searches where the lottery tree is too large. It races the candidates, and then the winner against its neighbours.
/// Where lotteries are called, their odds choose the field of each race. The last winner is valued on fresh seeds, so
/// its gain is estimated without bias, and is a lower bound on that of the best lie.
/// </summary>
/// <param name="trial">Who manipulates, and for what.</param>
/// <param name="budget">About the most auctions to run: two thirds to search, and a third on fresh seeds.</param>
internal sealed class SampledSearch(LieTrial trial, long budget)
{
    private const int Steps = 4;
    private const int MostClimbs = 4;
    private const int MostRanked = 500;
    private const int AuctionsPerRunner = 60;
    private const int FewestFreshRuns = 20;
    private const int MostFreshRuns = 20_000;

    // By then the races tell plans apart more finely than the fresh seeds can measure them.
    private const long MostAuctions = 4_000_000;

    private readonly long auctions = Math.Min(budget, MostAuctions);

    /// <summary>The pairs of auctions on which a winner is valued.</summary>
    public static int FreshRunsFor(long budget) => (int)Math.Clamp(budget / 6, FewestFreshRuns, MostFreshRuns);

    public FoundLie Run(IEnumerable<Valuation[]> candidates)
    {
        var (effort, truth, race) = (trial.Effort, trial.Truth, new Race(trial));
        effort.Plan(auctions);
        long endOfRaces = effort.Spent + (auctions * 2 / 3);
        long Left() => endOfRaces - effort.Spent;

        var odds = OddsRanking.CanServe(trial) ? new OddsRanking(trial, (int)Math.Clamp(auctions / 5, 2, 500)) : null;
        int ranked = 0;
        Valuation[] Winner(Valuation[] holder, IEnumerable<Valuation[]> challengers, long allowance)
        {
            if (odds?.Rank(holder, challengers.Take(MostRanked)) is not var (leader, others))
            {
                return race.Run(holder, challengers, allowance);
            }

            // The odds are seldom wrong about a lie that they favour, so that race is only a check.
            allowance /= leader == truth ? 1 : 3;
            int entered = (int)Math.Min(others.Length, 1 + (allowance / AuctionsPerRunner));
            ranked += others.Length - entered;
            return race.Run(leader, others[..entered], allowance);
        }

        var best = Winner(truth, candidates, Left() / 2);
        Valuation[]? before = null;
        for (int climb = 0; climb < MostClimbs && best != before && Left() > 0; climb++)
        {
            before = best;
            var neighbours = best.WithOneLieLess(truth).Concat(trial.Space.Neighbours(best, Steps));
            best = Winner(best, neighbours.OtherThan(best, truth), Left() * 2 / 3);
        }

        best = race.Simplify(best, Math.Min(Left(), auctions / 20));
        var payoffs = best == truth ? null : trial.CompareOnFreshSeeds(best, FreshRunsFor(budget));
        return new(best, payoffs, race.Tried + ranked + 1)
        {
            UsefulBudget = budget < MostAuctions ? SearchBudget.LargerThan(budget) : null,
        };
    }
}
