using System.Text.Json.Nodes;
using Mapr.Experiments.Hocon;

namespace Mapr.Experiments.Sweeps;

/// <summary>One value of a swept key.</summary>
internal sealed record Level(string Key, JsonNode? Value)
{
    /// <summary>As the scenario has it; a list or a block as JSON.</summary>
    public string Text { get; } = Value is JsonValue ? Value.ToString() : Value?.ToJsonString() ?? "null";

    public bool IsPercentage => Text.EndsWith('%');

    public bool IsOfStrategies => Key.Split('.')[0] is "share" or "strategies";

    /// <summary>Null unless the value is a number or a percentage.</summary>
    public decimal? Number => Setting.NumberIn(Text);

    public override string ToString() => $"{Key} = {Text}";
}
