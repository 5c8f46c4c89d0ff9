namespace Mapr.Core;

/// <summary>What a long call is doing now, or something that its user should be told once.</summary>
/// <param name="Text">The activity, such as "Reading the market", or the note.</param>
public sealed record ProgressReport(string Text)
{
    /// <summary>How much of the activity is done, from 0 to 1; null when that is not known.</summary>
    public double? ShareDone { get; init; }

    /// <summary>Whether this is a note to keep, such as a guess that was made, and not a passing activity.</summary>
    public bool IsNote { get; init; }
}
