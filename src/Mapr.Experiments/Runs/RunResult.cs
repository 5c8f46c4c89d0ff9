using System.Text.Json;
using System.Text.Json.Serialization;
using Mapr.Core.Launches;
using Mapr.Core.Measures;

namespace Mapr.Experiments.Runs;

/// <summary>What one run measured, by treatment and then by the measure's name.</summary>
internal sealed record RunResult(int Index, ulong Seed, Dictionary<string, Dictionary<string, double>> Measures)
{
    public static JsonSerializerOptions LineFormat { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    /// <summary>The treatments and incentives in which nothing was drawn. Null in a result of release 1.0.</summary>
    public List<string>? WithoutChance { get; init; }

    /// <summary>For a series, each measure of the auction in each launch.</summary>
    public Dictionary<string, double?[]>? Launches { get; init; }

    /// <summary>For a series, how long the buyers waited. Null in a result of release 1.1.</summary>
    public WaitCurves? Waits { get; init; }

    /// <summary>How many buyers each of the auction's shares served is of, where that differs between runs.</summary>
    public IReadOnlyDictionary<string, long>? Headcounts { get; init; }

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

    /// <summary>With the figures that were stored for the same run, wherever there are any.</summary>
    public RunResult Keeping(RunResult stored) => this with
    {
        Measures = Measures.ToDictionary(treatment => treatment.Key, treatment => treatment.Value.ToDictionary(
            fresh => fresh.Key,
            fresh => stored.Figure(treatment.Key, fresh.Key) ?? fresh.Value)),
    };

    /// <summary>Releases up to 1.1 did not store the units left unsold, which follow from the share served.</summary>
    public RunResult WithUnitsUnsold(CellMarket market)
    {
        foreach (var figures in Launches is null ? Measures.Values : Enumerable.Empty<Dictionary<string, double>>())
        {
            double sold = Math.Round(figures.GetValueOrDefault(Measure.ShareServed) * market.Buyers);
            figures.TryAdd(Measure.UnitsUnsold, market.Units - sold);
        }

        return this;
    }

    public double? Figure(string treatment, string measure) =>
        Measures.TryGetValue(treatment, out var figures) && figures.TryGetValue(measure, out double figure)
            ? figure
            : null;
}
