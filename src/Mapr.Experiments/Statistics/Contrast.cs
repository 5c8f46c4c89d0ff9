using Mapr.Experiments.Runs;

namespace Mapr.Experiments.Statistics;

/// <summary>
/// What is estimated: a treatment's own figure, its difference from another in the same run, or its difference from
/// the reference cell's run of the same seed.
/// </summary>
internal readonly record struct Contrast(string Of, string? Versus = null)
{
    public const string Reference = Treatment.Reference;

    /// <summary>The auction as it was run.</summary>
    public static Contrast Auction { get; } = new(Treatment.Auction);

    /// <summary>What the strategies change.</summary>
    public static Contrast Strategies { get; } = new(Treatment.Auction, Treatment.Sincere);

    /// <summary>What the caps change, with strategies left out of it.</summary>
    public static Contrast Caps { get; } = new(Treatment.Sincere, Treatment.FreeMarket);

    /// <summary>What letting prices move at all changes.</summary>
    public static Contrast Prices { get; } = new(Treatment.Sincere, Treatment.Lottery);

    /// <summary>What the swept keys change.</summary>
    public static Contrast Cells { get; } = new(Treatment.Auction, Reference);

    public static IReadOnlyList<Contrast> WithinRuns { get; } =
        [.. Treatment.All.Select(treatment => new Contrast(treatment)), Strategies, Caps, Prices];

    public static IReadOnlyList<Contrast> BetweenCells { get; } = [Cells, new(Treatment.Sincere, Reference)];

    /// <summary>The figure, and what is taken from it. Each is null where the run lacks the measure.</summary>
    public (double? Figure, double? Less) In(RunResult run, RunResult? reference, string measure) => (
        run.Figure(Of, measure),
        Versus switch
        {
            null => 0,
            Reference => reference?.Figure(Of, measure),
            _ => run.Figure(Versus, measure),
        });
}
