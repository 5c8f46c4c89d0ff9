using System.Collections.Concurrent;
using System.Reflection;
using Mapr.Core.Strategies;

namespace Mapr.Core.Measures;

/// <summary>Looks up what <see cref="Measure"/> defines, by a measure's name.</summary>
internal static class MeasureCatalog
{
    private static readonly Entry[] Entries =
    [
        .. typeof(Measure).GetFields(BindingFlags.Public | BindingFlags.Static)
            .OrderBy(constant => constant.MetadataToken)
            .Select((constant, place) => new Entry(
                (string)constant.GetRawConstantValue()!,
                place,
                constant.GetCustomAttribute<MeasureDefinitionAttribute>()
                    ?? throw new InvalidOperationException($"The measure {constant.Name} has no definition."))),
    ];

    private static readonly ConcurrentDictionary<string, Entry?> Found = [];

    public static bool IsBuiltIn(string measure) => Find(measure) is not null;

    public static Quantity QuantityOf(string measure) => Find(measure)?.Definition.Quantity ?? Quantity.Unknown;

    public static string WordingOf(string measure)
    {
        if (Find(measure) is not { } entry)
        {
            return measure.Replace('_', ' ');
        }

        string name = measure[entry.Name.Length..];
        return entry.Definition.Wording
            .Replace("{players}", name == Strategy.Sincere.Name ? "sincere buyers" : "those who play {name}")
            .Replace("{launches}", name == "1" ? "1 launch" : "{name} launches")
            .Replace("{name}", name)
            .Replace("{where}", name.Split('_') is [var trait, var value] ? $"where {trait} is {value}"
                : $"with {name.Replace('_', ' ')}");
    }

    /// <summary>In the order of their definitions, and a user's own measures last.</summary>
    public static IEnumerable<string> InOrder(IEnumerable<string> measures) => measures
        .OrderBy(measure => Find(measure)?.Place ?? Entries.Length)
        .ThenBy(measure => measure[^1] is >= '0' and <= '9' && Find(measure)?.IsNumbered == true ? measure.Length : 0)
        .ThenBy(measure => measure, StringComparer.Ordinal);

    // The longest name wins, so that served_group_low is about a group and not about a trait.
    private static Entry? Find(string measure) => Found.GetOrAdd(measure, static measure => Entries
        .Where(entry => entry.IsFamily ? measure.StartsWith(entry.Name, StringComparison.Ordinal)
            : measure == entry.Name)
        .MaxBy(entry => entry.Name.Length));

    private sealed record Entry(string Name, int Place, MeasureDefinitionAttribute Definition)
    {
        public bool IsFamily => Name[^1] == '_';

        public bool IsNumbered => Name == Measure.ServedWithin;
    }
}
