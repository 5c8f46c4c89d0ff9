using System.Text.Json.Nodes;
using Mapr.Core.Markets;
using Mapr.Experiments.Hocon;
using Mapr.Files;
using Mapr.Files.Input;
using Mapr.Files.Output;

namespace Mapr.Experiments.Scenarios;

/// <summary>
/// A group's chances, priority and reserves in a scenario, which replace those in the market's files.
/// </summary>
internal sealed class GroupRule
{
    private const string EveryItem = "*";

    private readonly Setting block;
    private readonly string group;
    private readonly int? chances;
    private readonly int? priority;
    private readonly bool servesHighestFirst;

    // The item is absent for every item.
    private readonly (Setting Item, Setting Units)[] reserves;

    private GroupRule(string name, Setting block, bool servesHighestFirst)
    {
        block.AllowOnly("chances", "priority", "reserve");
        (this.block, group) = (block, Names.Normalize(name));
        chances = block["chances"].Whole(1, RationingRules.MostChances);
        this.servesHighestFirst = servesHighestFirst;
        priority = servesHighestFirst
            ? -block["priority"].Whole(1 - RationingRules.NoPriority, int.MaxValue)
            : block["priority"].Whole(int.MinValue, RationingRules.NoPriority - 1);
        var reserve = block["reserve"];
        reserves = reserve.Node is JsonObject
            ? [.. reserve.Keys.Order(StringComparer.Ordinal).OrderBy(item => item != EveryItem)
                .Select(item => (reserve.With(item == EveryItem ? null : item), reserve[item].Required))]
            : reserve.Exists ? [(reserve.With(null), reserve)] : [];
        Array.ForEach(reserves, kept => ReserveOf(kept.Units, item: 0, units: 0));
    }

    /// <summary>Reads the `groups` block. The rules are sorted by name, which is the order of their reserves.</summary>
    public static void ReadAll(Scenario scenario, Setting groups)
    {
        bool servesHighestFirst = scenario.ReadOptions.PriorityOrder == PriorityOrder.HighestFirst;
        var rules = groups.Keys.Where(name => groups[name].Exists).Order(StringComparer.Ordinal)
            .Select(name => new GroupRule(name, groups[name], servesHighestFirst));
        scenario.Policy = scenario.Policy with { Groups = [.. rules] };
        scenario.ReadOptions = scenario.ReadOptions with { NeedsGroups = true };
    }

    public static Market Apply(IReadOnlyList<GroupRule> rules, Market market)
    {
        var changed = rules.Aggregate(market.Rules, (earlier, rule) => rule.ApplyTo(earlier, market));
        foreach (var ofItem in changed.Reserves.GroupBy(reserve => reserve.Item))
        {
            var item = market.Items[ofItem.Key];
            if (ofItem.Sum(reserve => (long)reserve.Units) is var kept && kept > item.Units)
            {
                throw rules.Last(rule => rule.reserves is not [] && ofItem.Any(reserve => reserve.Group == rule.group))
                    .block["reserve"].Mistake($"brings the reserves of item '{item.Name}' to {kept:N0}, and it has "
                        + $"only {InWords.Count(item.Units, "unit")}");
            }
        }

        return market.WithRules(changed);
    }

    private Reserve ReserveOf(Setting reserve, int item, int units) =>
        reserve.Text!.EndsWith('%') && reserve.Number is >= 0 and <= 1 and { } share
            ? Reserve.OfShare(item, group, share, units)
        : !reserve.Text.EndsWith('%') && reserve.Number is { } count && decimal.IsInteger(count)
            ? new Reserve(item, group, reserve.Whole(0, Limits.Units)!.Value)
        : throw reserve.Mistake($"must be a number of units, or a percentage up to 100%, not '{reserve.Text}'");

    private RationingRules ApplyTo(RationingRules rules, Market market)
    {
        if (!market.PossibleGroups.Contains(group) && market.Groups?.Contains(group) != true)
        {
            string[] known = [.. market.PossibleGroups.Union(market.Groups?.OfType<string>() ?? [])];
            throw block.Mistake("is not a group of this market. "
                + (known is [] ? "Groups come from buyers.csv, columns of applicants or `generate.values = income`"
                    : Setting.Suggest(group, known)));
        }

        int[]? Column(int? value, int[]? before, int blank) => value is null ? before
            : [.. market.Groups!.Select((name, buyer) => name == group ? value.Value : before?[buyer] ?? blank)];

        SortedDictionary<int, Reserve> kept = [];
        foreach (var (named, units) in reserves)
        {
            foreach (int item in named.ItemOf(market) is { } one ? [one] : Enumerable.Range(0, market.Items.Count))
            {
                kept[item] = ReserveOf(units, item, market.Items[item].Units);
            }
        }

        return rules with
        {
            Chances = Column(chances, rules.Chances, blank: 1),
            Priorities = Column(priority, rules.Priorities, RationingRules.NoPriority),
            Reserves =
            [
                .. rules.Reserves.Where(reserve => reserve.Group != group || !kept.ContainsKey(reserve.Item)),
                .. kept.Values.Where(reserve => reserve.Units > 0 || reserve.Share > 0),
            ],
            OfGroups = [.. rules.OfGroups ?? [], (group, chances, priority)],
            PrioritiesAreNegated = servesHighestFirst || rules.PrioritiesAreNegated,
        };
    }
}
