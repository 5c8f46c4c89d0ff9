using System.Runtime.ExceptionServices;

namespace Mapr.Core.Analysis;

/// <summary>Spreads independent auctions over all cores.</summary>
internal static class ParallelLoop
{
    /// <summary>If some fail, throws what the earliest of them threw, as a plain loop would.</summary>
    public static void Run(int count, Action<int> work, CancellationToken cancellation)
    {
        (int Index, ExceptionDispatchInfo Failure)? first = null;
        var gate = new Lock();
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.For(0, count, options, (index, loop) =>
        {
            try
            {
                work(index);
            }
            catch (Exception failure)
            {
                lock (gate)
                {
                    first = first?.Index < index ? first : (index, ExceptionDispatchInfo.Capture(failure));
                }

                loop.Break();
            }
        });
        first?.Failure.Throw();
    }
}
