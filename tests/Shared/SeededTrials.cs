using CsCheck;

namespace Mapr.Tests;

/// <summary>CsCheck seeds only the first trial of a sample, so here each trial is a sample of its own.</summary>
internal static class SeededTrials
{
    private const int SecondsToShrink = 10;

    /// <summary>
    /// Checks a property on the same inputs every time. When one breaks it, CsCheck starts from that input and reports
    /// the smallest that it finds to break it too.
    /// </summary>
    public static void ForAll<T>(this Gen<T> inputs, int count, Action<T> property, Func<T, string> print = null)
    {
        for (int trial = 1; trial <= count; trial++)
        {
            try
            {
                Sample(trial, iterations: 1, seconds: -1);
            }
            catch (CsCheckException)
            {
                Sample(trial, iterations: -1, SecondsToShrink);
                throw;
            }
        }

        void Sample(int trial, long iterations, int seconds) => inputs.Sample(
            property, seed: Source(trial).ToString(), iter: iterations, time: seconds, threads: 1, print: print);
    }

    public static T Draw<T>(this Gen<T> inputs, int trial) => inputs.Generate(Source(trial), null, out _);

    private static PCG Source(int trial) => new(1, (ulong)trial * 0x9E3779B97F4A7C15);
}
