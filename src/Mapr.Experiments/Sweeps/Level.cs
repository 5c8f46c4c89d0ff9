using System.Text.Json.Nodes;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Sweeps;

/// <summary>One value of a swept key.</summary>
internal sealed record Level(string Key, JsonNode? Value)
{
    /// <summary>As the scenario has it; a list or a block as JSON.</summary>
    public string Text { get; } = Value is JsonValue ? Value.ToString() : Value?.ToJsonString() ?? "null";

    /// <summary>The keys that a named policy sets; null for any other level.</summary>
    public Level[]? Parts { get; init; }

    /// <summary>What it sets in the scenario.</summary>
    public IEnumerable<Level> Settings => Parts ?? [this];

    public bool IsPercentage => Text.EndsWith('%');

    public bool IsOfStrategies => Key.Split('.')[0] is "share" or "strategies";

    /// <summary>Null unless the value is a number or a percentage.</summary>
    public decimal? Number => Parts is null ? Setting.NumberIn(Text) : null;

    /// <summary>Whether a text means this value, as 0.1 means 10%.</summary>
    public bool Matches(string text) => Text == text || (Number is { } number && number == Setting.NumberIn(text));

    public override string ToString() => $"{Key} = {Text}";
}
