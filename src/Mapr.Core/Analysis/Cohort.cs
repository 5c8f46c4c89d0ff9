using Mapr.Core.Strategies;

namespace Mapr.Core.Analysis;

/// <summary>Buyers who are reported on together.</summary>
/// <param name="Kind">
/// What they have in common: <see cref="Everyone"/>, <see cref="Strategy"/>, <see cref="Group"/> or a trait's name.
/// </param>
/// <param name="Name">That of their strategy or group; null for everyone, and for those without a group.</param>
/// <param name="Members">Ascending, and never empty.</param>
internal sealed record Cohort(string Kind, string? Name, int[] Members)
{
    public const string Everyone = "all";
    public const string Strategy = "strategy";
    public const string Group = "group";

    public bool IsOfTrait { get; init; }

    public string Label => Kind == Everyone && !IsOfTrait ? Kind : Name is null ? $"no {Kind}" : $"{Kind} {Name}";

    /// <summary>
    /// Everyone, then each strategy unless all are sincere, then each group and each value of each trait.
    /// </summary>
    public static List<Cohort> AllIn(StrategyProfile profile)
    {
        var buyers = Enumerable.Range(0, profile.Market.Buyers.Count);
        return
        [
            .. By(Everyone, _ => null),
            .. profile.AllSincere ? [] : By(Strategy, profile.NameOf)
            .OrderBy(cohort => cohort.Name, StringComparer.Ordinal).ToArray(),
            .. profile.Market.Groups is { } groups ? By(Group, buyer => groups[buyer]) : [],
            .. profile.Market.Traits.DistinctBy(trait => trait.Name, StringComparer.OrdinalIgnoreCase)
                .SelectMany(trait => By(trait.Name, buyer => trait.Values[buyer]))
                .Select(cohort => cohort with { IsOfTrait = true }),
        ];

        IEnumerable<Cohort> By(string kind, Func<int, string?> nameOf) =>
            buyers.GroupBy(nameOf).Select(members => new Cohort(kind, members.Key, [.. members]));
    }
}
