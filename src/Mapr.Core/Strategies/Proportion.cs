namespace Mapr.Core.Strategies;

/// <summary>
/// A setting from 0 to 1. It has at most nine decimal places, so its product with any amount is exact.
/// </summary>
internal static class Proportion
{
    public static bool IsValid(decimal value) => value is >= 0 and <= 1 && decimal.Round(value, 9) == value;

    public static decimal Checked(decimal value, string what) => IsValid(value)
        ? value
        : throw new InvalidInputException(FormattableString.Invariant(
            $"{what} must be from 0 to 1, with at most nine decimal places, not {value}."));

    /// <summary>Rounded down to a whole tick.</summary>
    public static long Of(long ticks, decimal proportion) => (long)decimal.Floor(ticks * proportion);
}
