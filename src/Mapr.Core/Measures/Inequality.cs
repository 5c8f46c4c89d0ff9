namespace Mapr.Core.Measures;

internal static class Inequality
{
    /// <summary>
    /// The Gini coefficient: the mean gap between two amounts over twice their mean size. Dividing by sizes keeps it
    /// from 0 to 1 when some are losses, and changes nothing when none is.
    /// </summary>
    public static double Gini(IEnumerable<long> amounts)
    {
        long[] sorted = [.. amounts];
        Array.Sort(sorted);
        Int128 gaps = 0, sizes = 0;
        for (int rank = 0; rank < sorted.Length; rank++)
        {
            gaps += (Int128)sorted[rank] * ((2L * rank) + 1 - sorted.Length);
            sizes += Math.Abs(sorted[rank]);
        }

        return sizes == 0 ? 0 : (double)gaps / (double)(sizes * sorted.Length);
    }
}
