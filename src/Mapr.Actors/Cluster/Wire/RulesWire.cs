using Mapr.Core.Markets;
using static Mapr.Actors.Cluster.Wire.Rules.Types;

namespace Mapr.Actors.Cluster.Wire;

/// <summary>A market's rationing rules, to the wire and back.</summary>
internal static class RulesWire
{
    public static Rules ToWire(this RationingRules rules) => new()
    {
        Chances = { rules.Chances ?? [] },
        Priorities = { rules.Priorities ?? [] },
        ItemPriorities =
        {
            rules.ItemPriorities?.Select(entry =>
                new ItemPriority { Buyer = entry.Key.Buyer, Item = entry.Key.Item, Priority = entry.Value }) ?? [],
        },
        Reserves =
        {
            rules.Reserves.Select(kept => new ReserveRow
            {
                Item = kept.Item,
                Group = kept.Group,
                Units = kept.Units,
                Share = kept.Share?.ToWire() ?? "",
            }),
        },
    };

    public static RationingRules ToRules(this Rules rules) => new()
    {
        Chances = rules.Chances.Count == 0 ? null : [.. rules.Chances],
        Priorities = rules.Priorities.Count == 0 ? null : [.. rules.Priorities],
        ItemPriorities = rules.ItemPriorities.Count == 0
            ? null
            : rules.ItemPriorities.ToDictionary(entry => (entry.Buyer, entry.Item), entry => entry.Priority),
        Reserves =
        [
            .. rules.Reserves.Select(kept =>
                new Reserve(kept.Item, kept.Group, kept.Units)
                    { Share = kept.Share is "" ? null : kept.Share.ToDecimal() }),
        ],
    };
}
