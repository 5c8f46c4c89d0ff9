namespace Mapr.Core.Questions;

/// <summary>
/// A buyer's demand and how long it holds: her next few choices, and a horizon that every other choice is at or beyond.
/// Prices only rise and items only vanish, so the seller can follow her demand from it until the horizon is reached.
/// </summary>
internal readonly ref struct Answer(ReadOnlySpan<Choice> choices, long horizon)
{
    /// <summary>The horizon of a buyer who cannot say how long her demand holds.</summary>
    public const long NoPromise = 0;

    /// <summary>The horizon of a bare demand, which says only that every other choice is worse.</summary>
    public const long OneTick = 1;

    /// <summary>The horizon when taking nothing is listed, since no choice behind that can ever matter.</summary>
    public const long Complete = long.MaxValue;

    /// <summary>Ascending by item, so taking nothing comes first when it is listed.</summary>
    public ReadOnlySpan<Choice> Choices { get; } = choices;

    public long Horizon { get; } = horizon;
}
