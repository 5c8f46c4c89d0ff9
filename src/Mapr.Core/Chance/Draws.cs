using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Unicode;

namespace Mapr.Core.Chance;

/// <summary>
/// All of Mapr's chance comes from SHA-256 of short texts, so that anyone can recheck it with sha256sum.
/// </summary>
internal static class Draws
{
    /// <summary>The index of the winner among entrants who have one chance each.</summary>
    public static int Pick(ulong seed, int draw, int entrants) => (int)Pick(seed, draw, (long)entrants);

    /// <summary>The place, from 0, that wins draw number <paramref name="draw"/>, counted from 1.</summary>
    public static long Pick(ulong seed, int draw, long places)
    {
        Span<byte> text = stackalloc byte[32];
        Utf8.TryWrite(text, CultureInfo.InvariantCulture, $"{seed}:{draw}", out int length);
        return (long)(Hash(text[..length]) % (ulong)places);
    }

    /// <summary>
    /// An independent seed for one purpose. It has 48 bits, so spreadsheets and JSON readers keep it exact.
    /// </summary>
    public static ulong Derive(ulong seed, FormattableString purpose) =>
        Hash(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{seed}/{FormattableString.Invariant(purpose)}")))
        >> 16;

    private static ulong Hash(ReadOnlySpan<byte> text)
    {
        Span<byte> digest = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(text, digest);
        return BinaryPrimitives.ReadUInt64BigEndian(digest);
    }
}
