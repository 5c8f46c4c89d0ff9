using System.Globalization;
using System.Text.Json;
using Fractions;
using Mapr.Core.Analysis;
using Mapr.Core.Markets;
using Mapr.Files.Output;

namespace Mapr.Reports.Layout;

/// <summary>An <see cref="Estimate"/> in the user's units, as each output format gives it.</summary>
internal readonly record struct Figure(Estimate Estimate, Tick Tick)
{
    // Up to such as 23/48, a fraction teaches more than it hides.
    private const int LongestFraction = 5;

    public double Mean => Amount.ToDouble();

    /// <summary>Null when sampled.</summary>
    public string? Exact => Estimate.Interval is null ? Amount.ToString("G", CultureInfo.InvariantCulture) : null;

    public double? Low => Estimate.Interval?.Low * (double)Tick.Size;

    public double? High => Estimate.Interval?.High * (double)Tick.Size;

    /// <summary>The columns that <see cref="Headings"/> names.</summary>
    public CsvOutput.Cell[] Cells => [Mean, CsvOutput.Cell.Number(Exact), Low, High];

    public bool IsShortFraction => Exact is { Length: <= LongestFraction };

    private Fraction Amount => Tick.ToAmount(Estimate.Mean);

    public static Figure Chance(Estimate chance) => new(chance, Tick.One);

    public static CsvOutput.Cell[] Headings(string name) => [name, name + "_exact", name + "_low", name + "_high"];

    public override string ToString() => (Exact, Estimate.Mean.Reduce()) switch
    {
        (null, _) when Low == High => Tick.ShowMean(Mean),
        (null, _) => $"{Tick.ShowMean(Mean)} ({Tick.ShowMean(Low ?? 0)} to {Tick.ShowMean(High ?? 0)})",
        (_, { Denominator.IsOne: true } ticks) => Tick.Show((Int128)ticks.Numerator),
        _ when IsShortFraction && Tick.Places == 0 && !Amount.Denominator.IsOne => $"{Exact} ({Tick.ShowMean(Mean)})",
        _ => Tick.ShowMean(Mean),
    };

    /// <summary>As a percentage, with its interval if it has one.</summary>
    public string ToPercent() =>
        InWords.Percent(Mean) + ((Low, High) is ({ } low, { } high)
            ? $" ({InWords.Percent(low)} to {InWords.Percent(high)})" : "");

    public void WriteTo(Utf8JsonWriter json, string name)
    {
        json.WriteNumber(name, Mean);
        if (Exact is { } fraction)
        {
            json.WriteString(name + "Exact", fraction);
        }
        else
        {
            WriteInterval(json, name + "Interval");
        }
    }

    public void WriteInterval(Utf8JsonWriter json, string name)
    {
        json.WriteStartArray(name);
        json.WriteNumberValue(Low ?? Mean);
        json.WriteNumberValue(High ?? Mean);
        json.WriteEndArray();
    }
}
