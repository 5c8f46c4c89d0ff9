using System.Globalization;

namespace Mapr.Core.Measures;

/// <summary>The error that floating point leaves in figures of a given size, as when 0.4 - 0.3 is not 0.1.</summary>
internal readonly struct RoundingNoise(double size)
{
    private const int SoundDigits = 13;

    private double Width => size * Math.Pow(10, -SoundDigits);

    /// <summary>Whether two figures differ by no more than that. Whole numbers are exact, so those never do.</summary>
    public bool Hides(double one, double other) =>
        one == other || (Math.Abs(one - other) <= Width && !(double.IsInteger(one) && double.IsInteger(other)));

    /// <summary>The shortest decimal that the figure cannot be told from, if that is clearly shorter.</summary>
    public double Remove(double figure)
    {
        if (Hides(figure, 0))
        {
            return 0;
        }

        double shorter = double.Parse(
            figure.ToString($"G{SoundDigits - 4}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return Hides(figure, shorter) ? shorter : figure;
    }
}
