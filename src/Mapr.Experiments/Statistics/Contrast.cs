using Mapr.Experiments.Runs;

namespace Mapr.Experiments.Statistics;

/// <summary>What is estimated: a treatment's own figure, or its difference from another in the same run.</summary>
internal readonly record struct Contrast(string Of, string? Versus = null)
{
    /// <summary>What the strategies change.</summary>
    public static Contrast Strategies { get; } = new(Treatment.Auction, Treatment.Sincere);

    /// <summary>What the caps change, with strategies left out of it.</summary>
    public static Contrast Caps { get; } = new(Treatment.Sincere, Treatment.FreeMarket);

    /// <summary>What letting prices move at all changes.</summary>
    public static Contrast Prices { get; } = new(Treatment.Sincere, Treatment.Lottery);

    public static IReadOnlyList<Contrast> All { get; } =
        [.. Treatment.All.Select(treatment => new Contrast(treatment)), Strategies, Caps, Prices];

    /// <summary>Null when the run lacks the measure on either side.</summary>
    public double? In(RunResult run, string measure)
    {
        double? Under(string treatment) =>
            run.Measures.TryGetValue(treatment, out var measures) && measures.TryGetValue(measure, out double figure)
                ? figure
                : null;
        return Under(Of) - (Versus is { } other ? Under(other) : 0);
    }
}
