using System.Numerics;

namespace Mapr.Core.Generation;

/// <summary>
/// Exponentials and logarithms in whole numbers, where x is held as x times 2^40. Floating point would be simpler, but
/// its last digits differ between platforms, and a seed must give the same market on all of them.
/// </summary>
internal static class FixedPoint
{
    public const int Bits = 40;
    public const long One = 1L << Bits;

    private const long LogOfTwo = 762_123_384_786;

    // The series for e^x, from 1/13! to 1/0!.
    private static readonly long[] InverseFactorials =
        [.. Enumerable.Range(0, 14).Reverse()
            .Select(n => Enumerable.Range(1, n).Aggregate(One, (rest, k) => rest / k))];

    public static long From(decimal number) => (long)decimal.Round(number * One);

    public static long Multiply(long left, long right) =>
        (Math.BigMul(left, right, out long low) << (64 - Bits)) | (low >>> Bits);

    /// <summary>e^x as a factor from 1 up to 2, and the number of times to double it.</summary>
    public static (long Factor, int Doublings) Exp(long x)
    {
        var (doublings, rest) = Math.DivRem(x, LogOfTwo);
        (doublings, rest) = rest < 0 ? (doublings - 1, rest + LogOfTwo) : (doublings, rest);
        long sum = 0;
        foreach (long coefficient in InverseFactorials)
        {
            sum = coefficient + Multiply(sum, rest);
        }

        return (sum, (int)doublings);
    }

    /// <summary>The natural logarithm of a plain whole number above 0.</summary>
    public static long Log(long whole)
    {
        // With m from 1 up to 2 and y = (m - 1) / (m + 1), log m is 2 (y + y^3 / 3 + y^5 / 5 + ...).
        int doublings = BitOperations.Log2((ulong)whole);
        Int128 power = Int128.One << doublings;
        long term = (long)(((whole - power) << Bits) / (whole + power)), square = Multiply(term, term), sum = 0;
        for (int order = 1; term > 0; order += 2, term = Multiply(term, square))
        {
            sum += term / order;
        }

        return (2 * sum) + (doublings * LogOfTwo);
    }
}
