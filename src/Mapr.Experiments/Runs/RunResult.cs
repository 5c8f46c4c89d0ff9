using System.Text.Json;

namespace Mapr.Experiments.Runs;

/// <summary>What one run measured, by treatment and then by the measure's name.</summary>
internal sealed record RunResult(int Index, ulong Seed, Dictionary<string, Dictionary<string, double>> Measures)
{
    public static JsonSerializerOptions LineFormat { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        };

    /// <summary>Null for a line that is cut short or damaged.</summary>
    public static RunResult? FromLine(string line)
    {
        try
        {
            var result = JsonSerializer.Deserialize<RunResult>(line, LineFormat);
            return result?.Measures.ContainsKey(Treatment.Auction) == true
                && result.Measures.Values.All(measures => measures is not null) ? result : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>One line of ASCII, from which every number is read back exactly.</summary>
    public string ToLine() => JsonSerializer.Serialize(this, LineFormat);
}
