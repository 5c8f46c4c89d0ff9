namespace Mapr.Files.Input.Amounts;

/// <summary>An exact amount, Digits x 10^Exponent, with no trailing zeros after the decimal point.</summary>
internal readonly record struct Amount(long Digits, int Exponent)
{
    /// <summary>The finest decimal place it uses.</summary>
    public int Places => Math.Max(0, -Exponent);

    /// <summary>Good enough to tell a total by, and used for nothing else.</summary>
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
}
