using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Mapr.Core;

/// <summary>Asks the processor to start fetching memory that will be read soon. It changes no result.</summary>
internal static class Prefetch
{
    private const int CacheLine = 64;

    // The hint takes a pointer but never reads through it, so no harm is done if the collector moves the array.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Of<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        byte* start = (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(values));
        for (long offset = 0; Sse.IsSupported && offset < (long)values.Length * sizeof(T); offset += CacheLine)
        {
            Sse.Prefetch0(start + offset);
        }
    }
}
