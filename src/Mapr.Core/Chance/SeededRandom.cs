namespace Mapr.Core.Chance;

/// <summary>
/// SplitMix64. System.Random does not promise the same numbers in later .NET releases, and a seed must always give the
/// same market.
/// </summary>
internal struct SeededRandom(ulong seed)
{
    private ulong state = seed;

    /// <summary>One of many independent streams under a seed.</summary>
    public static SeededRandom Stream(ulong seed, long index) => new(Mix(Mix(seed) + (ulong)index));

    /// <summary>Uniform from 0 up to but not including the bound; 0 when the bound is 0.</summary>
    public long Below(long bound) => (long)Math.BigMul(Mix(state += 0x9E3779B97F4A7C15), (ulong)bound, out _);

    /// <summary>An index with the given chances. Whatever they leave of 1 goes to the last that has any.</summary>
    public int Pick(ReadOnlySpan<double> chances)
    {
        const long Fine = 1L << 52;
        int pick = 0, last = chances.LastIndexOfAnyExcept(0);
        for (double left = (double)Below(Fine) / Fine; pick < last && (left -= chances[pick]) >= 0;)
        {
            pick++;
        }

        return pick;
    }

    /// <summary>The numbers from 0 up to but not including the count, in a uniformly random order.</summary>
    public int[] Shuffled(int count)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        for (int index = 0; index < count; index++)
        {
            int other = index + (int)Below(count - index);
            (order[index], order[other]) = (order[other], order[index]);
        }

        return order;
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
