using System.Globalization;
using System.Numerics;
using Fractions;

namespace Mapr.Core.Markets;

/// <summary>The smallest step of a price. Every amount is held exactly, as a whole number of ticks.</summary>
public sealed record Tick
{
    // Size = digits / 10^places, with no trailing zero after the point.
    private readonly BigInteger digits;
    private readonly int places;

    /// <summary>A tick of the given positive size, in the user's units.</summary>
    public Tick(decimal size)
    {
        places = PlacesOf(size);
        if (size <= 0 || size > 1e9m || places > Limits.DecimalPlaces)
        {
            throw new InvalidInputException(FormattableString.Invariant(
                $"The tick must be between 1e-{Limits.DecimalPlaces} and 1e9, not {size}."));
        }

        Size = decimal.Round(size, places);
        digits = (Fraction.FromDecimal(Size) * BigInteger.Pow(10, places)).ToBigInteger();
    }

    /// <summary>Whole units.</summary>
    public static Tick One { get; } = new(1);

    /// <summary>The size of one tick in the user's units.</summary>
    public decimal Size { get; }

    /// <summary>The decimal places that amounts can use.</summary>
    internal int Places => places;

    /// <summary>Converts an amount, which must be a multiple of the tick and at most 10^18 ticks from zero.</summary>
    public long ToTicks(decimal amount)
    {
        if (Math.Abs(amount) > Limits.Ticks * Size)
        {
            throw new InvalidInputException(FormattableString.Invariant(
                $"{amount} is beyond the limit of 10^18 ticks of {Size}."));
        }

        return amount % Size == 0
            ? (long)(amount / Size)
            : throw new InvalidInputException(FormattableString.Invariant(
                $"{amount} is not a multiple of the tick {Size}."));
    }

    /// <summary>Converts ticks to the user's units.</summary>
    public decimal ToAmount(long ticks) => ticks * Size;

    /// <summary>Converts a fraction of ticks, such as an expectation, to the user's units.</summary>
    public Fraction ToAmount(Fraction ticks) => (ticks * Fraction.FromDecimal(Size)).Reduce();

    /// <summary>Writes any number of ticks exactly in the user's units, with no trailing zeros and no locale.</summary>
    public string Format(Int128 ticks)
    {
        if (Size == 1)
        {
            return ticks.ToString(CultureInfo.InvariantCulture);
        }

        string text = BigInteger.Abs(ticks * digits).ToString(CultureInfo.InvariantCulture).PadLeft(places + 1, '0');
        string decimals = text[^places..].TrimEnd('0');
        return (ticks < 0 ? "-" : "") + text[..^places] + (decimals.Length > 0 ? "." + decimals : "");
    }

    /// <summary>The same with all the tick's decimals, as people write money.</summary>
    internal string FormatInFull(Int128 ticks) =>
        Format(ticks).Split('.') is [var whole, .. var decimals] && places > 0
            ? $"{whole}.{string.Concat(decimals).PadRight(places, '0')}"
            : Format(ticks);

    /// <summary>The tick whose size is the given decimal place: 0 for 1, 2 for 0.01.</summary>
    internal static Tick OfPlaces(int places) => new(new decimal(1, 0, 0, isNegative: false, (byte)places));

    /// <summary>The finest decimal place an amount uses; 5.0 uses none.</summary>
    internal static int PlacesOf(decimal amount)
    {
        int places = amount.Scale;
        while (places > 0 && decimal.Round(amount, places - 1) == amount)
        {
            places--;
        }

        return places;
    }
}
