using Fractions;

namespace Mapr.Core.Analysis;

/// <summary>What a member of a cohort, picked at random, expects.</summary>
/// <param name="Cohort">Who they are.</param>
/// <param name="Profit">In ticks.</param>
/// <param name="Served">The chance of getting any item.</param>
/// <param name="Chances">The chance of each item that one of them ever gets, ascending.</param>
internal sealed record CohortExpectation(
    Cohort Cohort, Estimate Profit, Estimate Served, IReadOnlyList<(int Item, Estimate Chance)> Chances)
{
    /// <summary>From the exact expectations of its members.</summary>
    public static CohortExpectation Of(Cohort cohort, Expectation exact)
    {
        var chances = cohort.Members.SelectMany(exact.ChancesOf).ToLookup(entry => entry.Item, entry => entry.Chance);
        return new(
            cohort,
            PerMember(cohort.Members.Select(buyer => exact.Profits[buyer])),
            PerMember(chances.SelectMany(ofItem => ofItem)),
            [.. chances.OrderBy(ofItem => ofItem.Key).Select(ofItem => (ofItem.Key, PerMember(ofItem)))]);

        Estimate PerMember(IEnumerable<Estimate> parts) =>
            new((parts.Aggregate(Fraction.Zero, (sum, part) => sum + part.Mean) / cohort.Members.Length).Reduce());
    }
}
