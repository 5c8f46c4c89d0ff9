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
    private const int LongestFraction = 24;

    public double Mean => Amount.ToDouble();

    /// <summary>Null when sampled.</summary>
    public string? Exact => Estimate.Interval is null ? Amount.ToString("G", CultureInfo.InvariantCulture) : null;

    public double? Low => Estimate.Interval?.Low * (double)Tick.Size;

    public double? High => Estimate.Interval?.High * (double)Tick.Size;

    /// <summary>The columns that <see cref="Headings"/> names.</summary>
    public CsvOutput.Cell[] Cells => [Mean, CsvOutput.Cell.Number(Exact), Low, High];

    private Fraction Amount => Tick.ToAmount(Estimate.Mean);

    public static Figure Chance(Estimate chance) => new(chance, Tick.One);

    public static CsvOutput.Cell[] Headings(string name) => [name, name + "_exact", name + "_low", name + "_high"];

    public override string ToString() => (Exact, Estimate.Mean.Reduce()) switch
    {
        (null, _) => $"{InWords.Rounded(Mean)} ({InWords.Rounded(Low ?? 0)} to {InWords.Rounded(High ?? 0)})",
        (_, { Denominator.IsOne: true } ticks) => Tick.Show((Int128)ticks.Numerator),
        ({ Length: > LongestFraction }, _) => $"≈ {InWords.Rounded(Mean)}",
        _ => $"{Exact} ({InWords.Rounded(Mean)})",
    };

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
