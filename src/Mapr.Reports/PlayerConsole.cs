namespace Mapr.Reports;

/// <summary>Where a <see cref="Player"/> is asked, and where she answers.</summary>
/// <param name="Input">Her answers, one to a line. When they run out she is sincere.</param>
/// <param name="Output">What she is shown.</param>
public sealed record PlayerConsole(TextReader Input, TextWriter Output)
{
    /// <summary>Null for plain text of any width.</summary>
    public TextStyle? Style { get; init; }

    /// <summary>Whether to write each answer after its question, as a terminal would when she types it.</summary>
    public bool EchoesInput { get; init; }

    /// <summary>Whether she is shown every item of a large market, and not only her best few.</summary>
    public bool ShowsEveryRow { get; init; }
}
