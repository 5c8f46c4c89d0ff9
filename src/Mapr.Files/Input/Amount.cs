namespace Mapr.Files.Input;

/// <summary>An exact amount, Digits x 10^Exponent, with no trailing zeros after the decimal point.</summary>
internal readonly record struct Amount(long Digits, int Exponent)
{
    private const int DigitsOfADouble = 15;
    private const int MostTypedDigits = 12;

    /// <summary>Whether it was written with more digits than are held, so that it is not exact after all.</summary>
    public bool IsCut { get; init; }

    /// <summary>The finest decimal place it uses.</summary>
    public int Places => Math.Max(0, -Exponent);

    /// <summary>Good enough to compare sizes by, and never kept in a market.</summary>
    public double Roughly => Exponent == 0 ? Digits : Digits * Math.Pow(10, Exponent);

    /// <summary>The amount in units of a decimal place that is at least its own; null when that is enormous.</summary>
    public Int128? Scaled(int places)
    {
        Int128 scaled = Digits;
        for (int shift = Exponent + places; shift > 0; shift--)
        {
            scaled *= 10;
            if (Int128.Abs(scaled) > Int128.MaxValue / 10)
            {
                return null;
            }
        }

        return scaled;
    }

    /// <summary>The amount that binary arithmetic was aiming at, as 0.3 for 0.30000000000000004; or this one.</summary>
    public Amount WithoutNoise()
    {
        if (Places < 4 || Length <= MostTypedDigits)
        {
            return this;
        }

        // Subtraction moves the noise up: 100.1 - 100 is 0.0999999999999943.
        if (Places > 9 && Rounded(Places - 9) is { Places: <= 6 } near)
        {
            return near;
        }

        return Length > DigitsOfADouble && Rounded(Length - DigitsOfADouble) is { Length: <= MostTypedDigits } shown
            ? shown
            : this;
    }

    public Amount Times10To(int power) => Digits == 0 ? this : this with { Exponent = Exponent + power };

    private int Length => Digits == 0 ? 0 : (int)Math.Log10(Math.Abs(Digits)) + 1;

    private Amount Rounded(int digitsDropped)
    {
        if (digitsDropped > 19)
        {
            return default;
        }

        decimal divisor = (decimal)new Amount(1, 0).Scaled(digitsDropped)!.Value;
        var (digits, exponent) = ((long)Math.Round(Digits / divisor), Exponent + digitsDropped);
        while (digits != 0 && digits % 10 == 0)
        {
            (digits, exponent) = (digits / 10, exponent + 1);
        }

        return new Amount(digits, digits == 0 ? 0 : exponent);
    }
}
