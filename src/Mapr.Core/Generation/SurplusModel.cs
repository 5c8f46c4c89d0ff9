using Mapr.Core.Markets;

namespace Mapr.Core.Generation;

/// <summary>
/// Turns a ranking into values. At its floor a buyer's first choice leaves her
/// floor x premium x exp(spread x z) x income ^ income-effect, and each later rank leaves her a fixed share less.
/// </summary>
internal sealed class SurplusModel(IReadOnlyList<Item> items, IReadOnlyList<long?> marketPrices, Assumptions assumed)
{
    // A median surplus is held in 2^-20 ticks, which leaves room in 128 bits to multiply it by a fixed-point factor.
    private const int MedianBits = 20;

    private readonly long[] floors = [.. items.Select(item => item.Floor)];
    private readonly long spread = FixedPoint.From(assumed.Spread);
    private readonly long incomeEffect = FixedPoint.From(assumed.IncomeEffect);
    private readonly long shareKept = FixedPoint.From(1 - assumed.Falloff);

    private readonly Int128[] medians =
    [
        .. items.Zip(marketPrices, (item, price) => price - item.Floor ?? item.Floor * assumed.Premium)
            .Select(surplus => (Int128)decimal.Round(Math.Clamp(surplus, 0, Limits.Ticks) * (1 << MedianBits))),
    ];

    /// <summary>Writes the value of each ranked item.</summary>
    /// <param name="ranking">Her items, best first.</param>
    /// <param name="ranks">The rank of each, counted from 0 with no gaps. Tied items have the same.</param>
    /// <param name="logIncome">The logarithm of her income over the median, in fixed point.</param>
    /// <param name="taste">Her standard normal z, in fixed point.</param>
    /// <param name="values">Gets the values, in the order of the ranking.</param>
    public void WriteValues(
        ReadOnlySpan<int> ranking, ReadOnlySpan<int> ranks, long logIncome, long taste, Span<long> values)
    {
        if (ranking.IsEmpty)
        {
            return;
        }

        long exponent = FixedPoint.Multiply(spread, taste) + FixedPoint.Multiply(incomeEffect, logIncome);
        long surplus = FirstSurplus(ranking[..(ranks.LastIndexOf(0) + 1)], exponent);
        for (int place = 0; place < ranking.Length; place++)
        {
            if (place > 0 && ranks[place] > ranks[place - 1])
            {
                // Twice the product shows whether it is nearer to the tick above.
                surplus = Math.Min(surplus - 1, (FixedPoint.Multiply(2 * surplus, shareKept) + 1) >> 1);
            }

            // The last rank leaves her at least a tick, the one before it two, and so on.
            values[place] = floors[ranking[place]] + Math.Max(surplus, ranks[^1] - ranks[place] + 1);
            if (values[place] > Limits.Ticks)
            {
                throw TooLarge();
            }
        }
    }

    private static Int128 Rounded(Int128 number, int bitsDropped) =>
        (number + (Int128.One << (bitsDropped - 1))) >> bitsDropped;

    private static InvalidInputException TooLarge() => new(
        "These assumptions make a value beyond the limit of 10^18 ticks. Lower `assume.premium`, `assume.spread` or "
        + "`assume.income-effect`, or use a larger --tick.");

    /// <summary>Items that tie for first leave the same, so they share the mean of their medians.</summary>
    private long FirstSurplus(ReadOnlySpan<int> firstChoices, long exponent)
    {
        Int128 median = 0;
        foreach (int item in firstChoices)
        {
            median += medians[item];
        }

        median = firstChoices.Length > 1 ? median / firstChoices.Length : median;
        var (factor, doublings) = FixedPoint.Exp(exponent);
        int bitsDropped = MedianBits + FixedPoint.Bits - doublings;
        var surplus = bitsDropped > 126 || median == 0 ? 0
            : bitsDropped > 0 ? Rounded(median * factor, bitsDropped)
            : Int128.MaxValue;
        return surplus <= Limits.Ticks ? (long)surplus : throw TooLarge();
    }
}
