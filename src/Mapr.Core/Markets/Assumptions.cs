namespace Mapr.Core.Markets;

/// <summary>The guesses that turn counts of applicants, or rankings, into values in money.</summary>
internal sealed record Assumptions
{
    /// <summary>The median buyer's first choice is worth this share more than its floor.</summary>
    public decimal Premium { get; init; } = 0.15m;

    /// <summary>The log standard deviation of that surplus among buyers of one income.</summary>
    public decimal Spread { get; init; } = 0.3m;

    /// <summary>The surplus is proportional to income to this power.</summary>
    public decimal IncomeEffect { get; init; } = 1;

    /// <summary>How many items each applicant would take. Only for counts.</summary>
    public int Choices { get; init; } = 3;

    /// <summary>Each later choice leaves her this share less than the one before.</summary>
    public decimal Falloff { get; init; } = 0.3m;

    /// <summary>Multiplies every count. Only for counts.</summary>
    public decimal Demand { get; init; } = 1;
}
