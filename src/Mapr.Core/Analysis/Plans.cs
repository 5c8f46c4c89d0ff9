using Mapr.Core.Markets;
using Mapr.Core.Matching;
using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>Changes and compares plans. A plan is one value function for each manipulator.</summary>
internal static class Plans
{
    private static readonly SequenceComparer<long> SameKey = new();

    public static Valuation[] With(this Valuation[] plan, int member, Valuation values) =>
        [.. plan.Select((old, index) => index == member ? values : old)];

    public static Valuation[] With(this Valuation[] plan, int member, int item, long? value) =>
        plan.With(member, plan[member].With(item, value));

    /// <summary>The values in which a plan departs from the truth.</summary>
    public static IEnumerable<(int Member, int Item)> Lies(this Valuation[] plan, Valuation[] truth) =>
        plan.SelectMany((values, member) => values.Entries.Concat(truth[member].Entries)
            .Select(entry => entry.Item).Distinct()
            .Where(item => values[item] != truth[member][item]).Select(item => (member, item)));

    /// <summary>The plans that have one more true value.</summary>
    public static IEnumerable<Valuation[]> WithOneLieLess(this Valuation[] plan, Valuation[] truth) =>
        plan.Lies(truth).Select(lie => plan.With(lie.Member, lie.Item, truth[lie.Member][lie.Item]));

    /// <summary>The number of false values, and then their total size.</summary>
    public static (int Count, double Size) DistanceFrom(this Valuation[] plan, Valuation[] truth) => (
        plan.Lies(truth).Count(),
        plan.Lies(truth).Sum(lie =>
            Math.Abs((double)(plan[lie.Member][lie.Item] ?? 0) - (truth[lie.Member][lie.Item] ?? 0))));

    /// <summary>Leaves out repeats, and the plans that are already known.</summary>
    public static IEnumerable<Valuation[]> OtherThan(
        this IEnumerable<Valuation[]> plans, params IEnumerable<Valuation[]> known) =>
        plans.ExceptBy(known.Select(KeyOf), KeyOf, SameKey);

    /// <summary>
    /// The same behaviour, with each buyer's values stored. A strategy may be slow to work them out, and would
    /// otherwise be asked again for every plan that is tried.
    /// </summary>
    public static StrategyProfile WithValuesWorkedOut(this StrategyProfile profile) => profile.With(
        from buyer in Enumerable.Range(0, profile.AllSincere ? 0 : profile.Market.Buyers.Count)
        where profile[buyer] is ValueStrategy && profile[buyer] != Strategy.Sincere
        select (buyer, (Strategy)new FixedValuesStrategy(profile[buyer].Name, profile.ActedValuesOf(buyer))));

    private static long[] KeyOf(Valuation[] plan)
    {
        List<long> key = [];
        foreach (var values in plan)
        {
            foreach (var (item, value) in values.Entries)
            {
                key.AddRange(item, value);
            }

            key.Add(Item.Nothing);
        }

        return [.. key];
    }
}
