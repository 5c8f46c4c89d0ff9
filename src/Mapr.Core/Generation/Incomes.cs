using Mapr.Core.Chance;
using Mapr.Core.Markets;

namespace Mapr.Core.Generation;

/// <summary>
/// Buyers' incomes relative to the median: those that the buyers table gives, and otherwise log-normal draws.
/// </summary>
internal sealed class Incomes
{
    public const decimal LogDeviation = 0.4m;

    // A standard normal is this far below 0 a third of the time.
    private static readonly long Tercile = FixedPoint.From(0.4307m);
    private static readonly long Deviation = FixedPoint.From(LogDeviation);

    // An income of 0 has no logarithm. It counts as e^-100 times the median.
    private static readonly long LogOfNothing = FixedPoint.From(-100);

    private readonly long[]? given;
    private readonly long[] sorted;
    private readonly long logOfMedian;

    /// <param name="given">As <see cref="KnownDemand.Incomes"/>. The median of the known ones must be above 0.</param>
    public Incomes(long[]? given)
    {
        this.given = given;
        sorted = Array.FindAll(given ?? [], income => income != KnownDemand.UnknownIncome);
        Array.Sort(sorted);
        logOfMedian = sorted is [] ? 0
            : FixedPoint.Log(sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) - FixedPoint.Log(2);
    }

    /// <summary>The thirds of a population, poorest first.</summary>
    public static IReadOnlyList<string> Bands { get; } = ["low", "middle", "high"];

    /// <summary>A sum of twelve uniforms, which is close to a standard normal, in millionths.</summary>
    public static long DrawNormal(ref SeededRandom random)
    {
        long millionths = 0;
        for (int term = 0; term < 12; term++)
        {
            millionths += random.Below(1_000_001) - 500_000;
        }

        return millionths;
    }

    /// <summary>The same as a <see cref="FixedPoint"/> number.</summary>
    public static long DrawFixedNormal(ref SeededRandom random) => DrawNormal(ref random) * FixedPoint.One / 1_000_000;

    /// <summary>The logarithm of a random income over the median, in fixed point, and its third.</summary>
    public static (long Log, string Band) Draw(ref SeededRandom random)
    {
        long normal = DrawFixedNormal(ref random);
        return (FixedPoint.Multiply(Deviation, normal), Bands[normal < -Tercile ? 0 : normal < Tercile ? 1 : 2]);
    }

    /// <summary>The same for a buyer whose income may be known.</summary>
    public (long Log, string Band) Of(int buyer, ref SeededRandom random)
    {
        // It is drawn even when it is known, so that her later draws do not depend on that.
        var drawn = Draw(ref random);
        if (given?[buyer] is not (>= 0 and long income))
        {
            return drawn;
        }

        // Equal incomes share the third in which the middle one of them falls.
        long twiceHerPlace = CountBelow(income) + CountBelow(income + 1);
        return (
            income == 0 ? LogOfNothing : FixedPoint.Log(income) - logOfMedian,
            Bands[(int)(3 * twiceHerPlace / (2 * sorted.Length))]);
    }

    private int CountBelow(long income)
    {
        var (low, high) = (0, sorted.Length);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = sorted[middle] < income ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
