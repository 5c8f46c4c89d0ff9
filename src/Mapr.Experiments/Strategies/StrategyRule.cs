using System.Text.Json.Nodes;
using Mapr.Core.Strategies;
using Mapr.Experiments.Hocon;
using Mapr.Experiments.Programs;
using Mapr.Files.Input;

namespace Mapr.Experiments.Strategies;

/// <summary>An entry of a scenario's `strategies`: one strategy, for named buyers or for a seeded share.</summary>
internal sealed class StrategyRule
{
    public StrategyRule(Setting entry, IEnumerable<StrategyKind> madeInCode)
    {
        Entry = entry;
        Kind = StrategyKind.Of(entry, madeInCode, "buyers", "share", "group", "name");
        Name = entry["name"].Text is { } name ? Names.Normalize(name) : null;
        if (Name is "" || (Name == Strategy.Sincere.Name && Kind.Name != Name))
        {
            throw entry["name"].Mistake($"cannot be '{Name}', which would hide who follows it");
        }

        if (entry["buyers"].Exists == (entry["share"].Exists || entry["group"].Exists))
        {
            throw entry.Mistake("must say who follows it: either `buyers`, or a `share`, a `group` or both");
        }

        Buyers = entry["buyers"].Elements;
        Group = entry["group"].Text is { } group ? Names.Normalize(group) : null;
        Share = entry["buyers"].Exists ? null : entry["share"].Number ?? 1;
        Plan = Share is < 0 or > 1
            ? throw entry["share"].Mistake(
                $"must be from 0 to 1, or a percentage such as 10%, not '{entry["share"].Text}'")
            : Kind.Read(entry);
    }

    /// <summary>For mistakes that only a market shows.</summary>
    public Setting Entry { get; }

    public StrategyKind Kind { get; }

    /// <summary>What results call it; null for its strategy's own name.</summary>
    public string? Name { get; }

    public StrategyPlan Plan { get; }

    public string Label => Name ?? Entry["type"].Text ?? Kind.Name;

    public string Description => $"A buyer who plays {Label} {Plan.Description}.";

    /// <summary>Whether it, or a strategy on its menu, loads an assembly or starts a program.</summary>
    public bool RunsUsersCode => Entry["menu"].Elements.Where(choice => choice.Node is JsonObject).Prepend(Entry)
        .Any(entry => entry["assembly"].Exists || ProgramEntry.Matches(entry.Node));

    public IReadOnlyList<Setting> Buyers { get; }

    /// <summary>Null when it names its buyers.</summary>
    public decimal? Share { get; }

    /// <summary>Null when the share is of everyone.</summary>
    public string? Group { get; }
}
