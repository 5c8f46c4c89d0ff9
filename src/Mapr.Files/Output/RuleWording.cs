using Mapr.Core.Auction;
using Mapr.Core.Markets;

namespace Mapr.Files.Output;

/// <summary>Says what a market's rules really come to, where that may not be what their author meant.</summary>
internal static class RuleWording
{
    /// <summary>
    /// Why running the market shows nothing about its items or its rules; null for an ordinary market.
    /// </summary>
    /// <param name="market">The market.</param>
    /// <param name="offer">Gives an item the band that the mechanism sells it in.</param>
    public static string? WhyNothingIsDecided(Market market, Func<Item, Item> offer)
    {
        bool CanSell((int Item, long Value) entry) =>
            market.Items[entry.Item] is { Units: > 0 } item && entry.Value >= item.Floor;
        string[] rules = [.. KindsOf(market.Rules)];
        return market.Items.Count == 0 ? "Nothing can be sold: the market has no items."
            : market.Buyers.Count == 0 ? "Nothing can be sold: the market has no buyers."
            : market.Items.All(item => item.Units == 0) ? "Nothing can be sold: no item has any units."
            : !Enumerable.Range(0, market.Buyers.Count).Any(buyer => market.ValuesOf(buyer).Entries.Any(CanSell))
                ? "Nothing can be sold: no buyer values any item on offer at its floor or more."
            : rules is not [] && market.Items.All(item => item.Units == 0 || offer(item).Cap is null)
                ? $"The {string.Join(" and ", rules)} decide nothing, since they act only at a cap and no item has "
                    + "one. To fix prices at the floors, give `--set band-scale=0` and leave `caps` on."
            : null;
    }

    /// <summary>Each group's reserve in all, such as "766 units kept for first-timer (60% of all units)".</summary>
    public static IEnumerable<string> OnReserves(Market market) => ReserveTotals.ByGroup(market).Select(total =>
        $"up to {InWords.Count(total.Kept, "unit")} kept for {total.Group} "
        + $"({ShareOf(total.Kept, market)} of all units)");

    /// <summary>A sentence for each group that gets clearly less than its percentages asked for.</summary>
    public static IEnumerable<string> OnRounding(Market market) =>
        from total in ReserveTotals.ByGroup(market)
        let lost = total.Asked - total.Kept
        where 100 * lost > total.Asked
        select $"The reserve for {total.Group} asks for {ShareOf(total.Asked, market)} of all units, but rounding down "
            + $"keeps {ShareOf(total.Kept, market)}: {total.Kept:N0} of {InWords.Count(UnitsIn(market), "unit")}. "
            + (lost >= 1 && !market.Rules.ReservesAreRoundedTogether
                ? "`--set reserve-rounding=total` rounds over all the items together instead."
                : "Even `reserve-rounding = total` keeps no more; give the reserve in units instead.");

    /// <summary>A priority as the user wrote it.</summary>
    public static string Describe(this RationingRules rules, int priority) =>
        priority == RationingRules.NoPriority ? "no priority"
        : $"priority {(rules.PrioritiesAreNegated ? -priority : priority)}";

    /// <summary>How many reserved units others bought below the cap; nothing if there were none.</summary>
    public static IEnumerable<string> OnReservesSold(Outcome outcome) =>
        outcome.ReservedUnitsSoldToOthers() is > 0 and var sold
        ? [$"{InWords.Count(sold, "reserved unit")} went to other buyers below the cap, where reserves do not act."]
        : [];

    public static string ShareOf(decimal units, Market market) =>
        InWords.Percent((double)units / Math.Max(1, UnitsIn(market)));

    public static long UnitsIn(Market market) => market.Items.Sum(item => (long)item.Units);

    private static IEnumerable<string> KindsOf(RationingRules rules) => new[]
    {
        rules.Chances is [var first, ..] chances && chances.AsSpan().ContainsAnyExcept(first) ? "chances" : null,
        rules is { Priorities: null, ItemPriorities: null } ? null : "priorities",
        rules.Reserves.Any(reserve => reserve.Units > 0) ? "reserves" : null,
    }.OfType<string>();
}
