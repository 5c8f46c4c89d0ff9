using Mapr.Core.Markets;

namespace Mapr.Core.Auction;

/// <summary>How reserves act in an auction, under each <see cref="ReserveRule"/>.</summary>
internal static class ReserveDraws
{
    /// <summary>
    /// The item's reserves that claim its next unit, in order. Under `first` that is every reserve with a unit left.
    /// Under `minimum` they claim nothing until they need all the units that are left.
    /// </summary>
    public static int[] ClaimsOn(this Ledger ledger, int item)
    {
        int[] unfilled = Array.FindAll(ledger.Catalogue.ReservesOf(item), reserve => ledger.ReservesLeft[reserve] > 0);
        return ledger.Catalogue.Rules.ReserveRule == ReserveRule.Minimum
            && ledger.UnitsLeft[item] > unfilled.Sum(reserve => ledger.ReservesLeft[reserve])
            ? []
            : unfilled;
    }

    /// <summary>
    /// The claims whose groups alone may enter, given which have a taker. Empty if the unit is open to all.
    /// </summary>
    public static int[] Narrowing(this Ledger ledger, int[] claims, Predicate<int> hasTaker) =>
        Array.FindIndex(claims, hasTaker) is not (>= 0 and int first) ? []
        : ledger.Catalogue.Rules.ReserveRule == ReserveRule.Minimum ? claims
        : [claims[first]];

    /// <summary>
    /// The groups that alone could enter a lottery that is not yet recorded. Empty if it was open to all.
    /// </summary>
    public static string[] GroupsAdmittedTo(this Ledger ledger, Lottery lottery) =>
    [
        .. ledger.Narrowing(ledger.ClaimsOn(lottery.Item), claim => ledger.Catalogue.IsKeptFor(claim, lottery.Winner))
            .Select(reserve => ledger.Catalogue.Rules.Reserves[reserve].Group).Distinct(),
    ];

    /// <summary>The reserved units that buyers outside their groups bought below the cap.</summary>
    public static long ReservedUnitsSoldToOthers(this Outcome outcome) => outcome.Market.Rules.Reserves is [] ? 0
        : ReserveTotals.SoldToOthersBelowCap(
            outcome.Market, outcome.Prices, outcome.Allocation, outcome.Settings.Mechanism.Offer);
}
